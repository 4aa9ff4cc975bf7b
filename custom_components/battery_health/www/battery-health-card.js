/*! Built from frontend/. Icons: Material Design Icons, Apache-2.0. */
var C2=Object.defineProperty;var P5=Object.getOwnPropertyDescriptor;var v=(L,C,H)=>()=>{if(H)throw H[0];try{return L&&(C=L(L=0)),C}catch(V){throw H=[V],V}};var b5=(L,C)=>{for(var H in C)C2(L,H,{get:C[H],enumerable:!0})};var S=(L,C,H,V)=>{for(var M=V>1?void 0:V?P5(C,H):C,r=L.length-1,e;r>=0;r--)(e=L[r])&&(M=(V?e(C,H,M):e(M))||M);return V&&M&&C2(C,H,M),M};var H2,V2,L2,M2,r2,z,e2,t2,i2,A2,o2,a2,d2,p2,m2,v2,K=v(()=>{H2="M13 14H11V9H13M13 18H11V16H13M1 21H23L12 2L1 21Z",V2="M13 13H11V7H13M11 15H13V17H11M15.73 3H8.27L3 8.27V15.73L8.27 21H15.73L21 15.73V8.27L15.73 3Z",L2="M16.67 4H15V2H9V4H7.33A1.34 1.34 0 0 0 6 5.33V20.67A1.34 1.34 0 0 0 7.33 22H16.67A1.34 1.34 0 0 0 18 20.67V5.33A1.34 1.34 0 0 0 16.67 4M12.58 15.64L12 16.17L11.42 15.64C9.36 13.77 8 12.54 8 11A2.18 2.18 0 0 1 10.2 8.8A2.4 2.4 0 0 1 12 9.63A2.4 2.4 0 0 1 13.8 8.8A2.18 2.18 0 0 1 16 11C16 12.54 14.64 13.77 12.58 15.64Z",M2="M18 17.35L3.38 2.73L2.11 4L6 7.89V20.67A1.34 1.34 0 0 0 7.33 22H16.67A1.34 1.34 0 0 0 18 20.67V19.89L20.84 22.73L22.11 21.46M16 20H8V9.89L16 17.89M16 6V12.8L18 14.8V5.33A1.34 1.34 0 0 0 16.67 4H15V2H9V4H7.21L9.21 6Z",r2="M12 2C6.5 2 2 6.5 2 12S6.5 22 12 22 22 17.5 22 12 17.5 2 12 2M10 17L5 12L6.41 10.59L10 14.17L17.59 6.58L19 8L10 17Z",z="M7.41,8.58L12,13.17L16.59,8.58L18,10L12,16L6,10L7.41,8.58Z",e2="M19,3H14.82C14.4,1.84 13.3,1 12,1C10.7,1 9.6,1.84 9.18,3H5A2,2 0 0,0 3,5V19A2,2 0 0,0 5,21H19A2,2 0 0,0 21,19V5A2,2 0 0,0 19,3M12,3A1,1 0 0,1 13,4A1,1 0 0,1 12,5A1,1 0 0,1 11,4A1,1 0 0,1 12,3M5,15H8.11L9.62,12.15L10.38,17.92L14.07,13.21L15.89,15H19V19H5V15M19,13.46H16.53L13.93,10.86L11.44,14.05L10.5,7.08L7.17,13.46H5V5H7V6H17V5H19V6L19,13.46Z",t2="M6,2A2,2 0 0,0 4,4V20A2,2 0 0,0 6,22H18A2,2 0 0,0 20,20V8L14,2H6M6,4H13V9H18V20H6V4M8,12V14H16V12H8M8,16V18H13V16H8Z",i2="M5,19A1,1 0 0,0 6,20H18A1,1 0 0,0 19,19C19,18.79 18.93,18.59 18.82,18.43L13,8.35V4H11V8.35L5.18,18.43C5.07,18.59 5,18.79 5,19M6,22A3,3 0 0,1 3,19C3,18.4 3.18,17.84 3.5,17.37L9,7.81V6A1,1 0 0,1 8,5V4A2,2 0 0,1 10,2H14A2,2 0 0,1 16,4V5A1,1 0 0,1 15,6V7.81L20.5,17.37C20.82,17.84 21,18.4 21,19A3,3 0 0,1 18,22H6M13,16L14.34,14.66L16.27,18H7.73L10.39,13.39L13,16M12.5,12A0.5,0.5 0 0,1 13,12.5A0.5,0.5 0 0,1 12.5,13A0.5,0.5 0 0,1 12,12.5A0.5,0.5 0 0,1 12.5,12Z",A2="M13.5,8H12V13L16.28,15.54L17,14.33L13.5,12.25V8M13,3A9,9 0 0,0 4,12H1L4.96,16.03L9,12H6A7,7 0 0,1 13,5A7,7 0 0,1 20,12A7,7 0 0,1 13,19C11.07,19 9.32,18.21 8.06,16.94L6.64,18.36C8.27,20 10.5,21 13,21A9,9 0 0,0 22,12A9,9 0 0,0 13,3",o2="M13,9H11V7H13M13,17H11V11H13M12,2A10,10 0 0,0 2,12A10,10 0 0,0 12,22A10,10 0 0,0 22,12A10,10 0 0,0 12,2Z",a2="M4,1C2.89,1 2,1.89 2,3V7C2,8.11 2.89,9 4,9H1V11H13V9H10C11.11,9 12,8.11 12,7V3C12,1.89 11.11,1 10,1H4M4,3H10V7H4V3M14,13C12.89,13 12,13.89 12,15V19C12,20.11 12.89,21 14,21H11V23H23V21H20C21.11,21 22,20.11 22,19V15C22,13.89 21.11,13 20,13H14M3.88,13.46L2.46,14.88L4.59,17L2.46,19.12L3.88,20.54L6,18.41L8.12,20.54L9.54,19.12L7.41,17L9.54,14.88L8.12,13.46L6,15.59L3.88,13.46M14,15H20V19H14V15Z",d2="M14,3V5H17.59L7.76,14.83L9.17,16.24L19,6.41V10H21V3M19,19H5V5H12V3H5C3.89,3 3,3.9 3,5V19A2,2 0 0,0 5,21H19A2,2 0 0,0 21,19V12H19V19Z",p2="M13,2.03V2.05L13,4.05C17.39,4.59 20.5,8.58 19.96,12.97C19.5,16.61 16.64,19.5 13,19.93V21.93C18.5,21.38 22.5,16.5 21.95,11C21.5,6.25 17.73,2.5 13,2.03M11,2.06C9.05,2.25 7.19,3 5.67,4.26L7.1,5.74C8.22,4.84 9.57,4.26 11,4.06V2.06M4.26,5.67C3,7.19 2.25,9.04 2.05,11H4.05C4.24,9.58 4.8,8.23 5.69,7.1L4.26,5.67M2.06,13C2.26,14.96 3.03,16.81 4.27,18.33L5.69,16.9C4.81,15.77 4.24,14.42 4.06,13H2.06M7.1,18.37L5.67,19.74C7.18,21 9.04,21.79 11,22V20C9.58,19.82 8.23,19.25 7.1,18.37M12.5,7V12.25L17,14.92L16.25,16.15L11,13V7H12.5Z",m2="M6,2H18V8H18V8L14,12L18,16V16H18V22H6V16H6V16L10,12L6,8V8H6V2M16,16.5L12,12.5L8,16.5V20H16V16.5M12,11.5L16,7.5V4H8V7.5L12,11.5M10,6H14V6.75L12,8.75L10,6.75V6Z",v2="M21 13H3A1 1 0 0 0 2 14V20A1 1 0 0 0 3 21H21A1 1 0 0 0 22 20V14A1 1 0 0 0 21 13M20 19H4V15H20M21 3H3A1 1 0 0 0 2 4V10A1 1 0 0 0 3 11H21A1 1 0 0 0 22 10V4A1 1 0 0 0 21 3M20 9H4V5H20Z"});var v1,n1,R1,n2,r1,x2,$,l2,D1,E1=v(()=>{v1=globalThis,n1=v1.ShadowRoot&&(v1.ShadyCSS===void 0||v1.ShadyCSS.nativeShadow)&&"adoptedStyleSheets"in Document.prototype&&"replace"in CSSStyleSheet.prototype,R1=Symbol(),n2=new WeakMap,r1=class{constructor(C,H,V){if(this._$cssResult$=!0,V!==R1)throw Error("CSSResult is not constructable. Use `unsafeCSS` or `css` instead.");this.cssText=C,this.t=H}get styleSheet(){let C=this.o,H=this.t;if(n1&&C===void 0){let V=H!==void 0&&H.length===1;V&&(C=n2.get(H)),C===void 0&&((this.o=C=new CSSStyleSheet).replaceSync(this.cssText),V&&n2.set(H,C))}return C}toString(){return this.cssText}},x2=L=>new r1(typeof L=="string"?L:L+"",void 0,R1),$=(L,...C)=>{let H=L.length===1?L[0]:C.reduce((V,M,r)=>V+(e=>{if(e._$cssResult$===!0)return e.cssText;if(typeof e=="number")return e;throw Error("Value passed to 'css' function must be a 'css' function result: "+e+". Use 'unsafeCSS' to pass non-literal values, but take care to ensure page security.")})(M)+L[r+1],L[0]);return new r1(H,L,R1)},l2=(L,C)=>{if(n1)L.adoptedStyleSheets=C.map(H=>H instanceof CSSStyleSheet?H:H.styleSheet);else for(let H of C){let V=document.createElement("style"),M=v1.litNonce;M!==void 0&&V.setAttribute("nonce",M),V.textContent=H.cssText,L.appendChild(V)}},D1=n1?L=>L:L=>L instanceof CSSStyleSheet?(C=>{let H="";for(let V of C.cssRules)H+=V.cssText;return x2(H)})(L):L});var w5,T5,F5,R5,D5,E5,x1,Z2,$5,N5,e1,t1,l1,S2,P,i1=v(()=>{E1();E1();({is:w5,defineProperty:T5,getOwnPropertyDescriptor:F5,getOwnPropertyNames:R5,getOwnPropertySymbols:D5,getPrototypeOf:E5}=Object),x1=globalThis,Z2=x1.trustedTypes,$5=Z2?Z2.emptyScript:"",N5=x1.reactiveElementPolyfillSupport,e1=(L,C)=>L,t1={toAttribute(L,C){switch(C){case Boolean:L=L?$5:null;break;case Object:case Array:L=L==null?L:JSON.stringify(L)}return L},fromAttribute(L,C){let H=L;switch(C){case Boolean:H=L!==null;break;case Number:H=L===null?null:Number(L);break;case Object:case Array:try{H=JSON.parse(L)}catch{H=null}}return H}},l1=(L,C)=>!w5(L,C),S2={attribute:!0,type:String,converter:t1,reflect:!1,useDefault:!1,hasChanged:l1};Symbol.metadata??=Symbol("metadata"),x1.litPropertyMetadata??=new WeakMap;P=class extends HTMLElement{static addInitializer(C){this._$Ei(),(this.l??=[]).push(C)}static get observedAttributes(){return this.finalize(),this._$Eh&&[...this._$Eh.keys()]}static createProperty(C,H=S2){if(H.state&&(H.attribute=!1),this._$Ei(),this.prototype.hasOwnProperty(C)&&((H=Object.create(H)).wrapped=!0),this.elementProperties.set(C,H),!H.noAccessor){let V=Symbol(),M=this.getPropertyDescriptor(C,V,H);M!==void 0&&T5(this.prototype,C,M)}}static getPropertyDescriptor(C,H,V){let{get:M,set:r}=F5(this.prototype,C)??{get(){return this[H]},set(e){this[H]=e}};return{get:M,set(e){let t=M?.call(this);r?.call(this,e),this.requestUpdate(C,t,V)},configurable:!0,enumerable:!0}}static getPropertyOptions(C){return this.elementProperties.get(C)??S2}static _$Ei(){if(this.hasOwnProperty(e1("elementProperties")))return;let C=E5(this);C.finalize(),C.l!==void 0&&(this.l=[...C.l]),this.elementProperties=new Map(C.elementProperties)}static finalize(){if(this.hasOwnProperty(e1("finalized")))return;if(this.finalized=!0,this._$Ei(),this.hasOwnProperty(e1("properties"))){let H=this.properties,V=[...R5(H),...D5(H)];for(let M of V)this.createProperty(M,H[M])}let C=this[Symbol.metadata];if(C!==null){let H=litPropertyMetadata.get(C);if(H!==void 0)for(let[V,M]of H)this.elementProperties.set(V,M)}this._$Eh=new Map;for(let[H,V]of this.elementProperties){let M=this._$Eu(H,V);M!==void 0&&this._$Eh.set(M,H)}this.elementStyles=this.finalizeStyles(this.styles)}static finalizeStyles(C){let H=[];if(Array.isArray(C)){let V=new Set(C.flat(1/0).reverse());for(let M of V)H.unshift(D1(M))}else C!==void 0&&H.push(D1(C));return H}static _$Eu(C,H){let V=H.attribute;return V===!1?void 0:typeof V=="string"?V:typeof C=="string"?C.toLowerCase():void 0}constructor(){super(),this._$Ep=void 0,this.isUpdatePending=!1,this.hasUpdated=!1,this._$Em=null,this._$Ev()}_$Ev(){this._$ES=new Promise(C=>this.enableUpdating=C),this._$AL=new Map,this._$E_(),this.requestUpdate(),this.constructor.l?.forEach(C=>C(this))}addController(C){(this._$EO??=new Set).add(C),this.renderRoot!==void 0&&this.isConnected&&C.hostConnected?.()}removeController(C){this._$EO?.delete(C)}_$E_(){let C=new Map,H=this.constructor.elementProperties;for(let V of H.keys())this.hasOwnProperty(V)&&(C.set(V,this[V]),delete this[V]);C.size>0&&(this._$Ep=C)}createRenderRoot(){let C=this.shadowRoot??this.attachShadow(this.constructor.shadowRootOptions);return l2(C,this.constructor.elementStyles),C}connectedCallback(){this.renderRoot??=this.createRenderRoot(),this.enableUpdating(!0),this._$EO?.forEach(C=>C.hostConnected?.())}enableUpdating(C){}disconnectedCallback(){this._$EO?.forEach(C=>C.hostDisconnected?.())}attributeChangedCallback(C,H,V){this._$AK(C,V)}_$ET(C,H){let V=this.constructor.elementProperties.get(C),M=this.constructor._$Eu(C,V);if(M!==void 0&&V.reflect===!0){let r=(V.converter?.toAttribute!==void 0?V.converter:t1).toAttribute(H,V.type);this._$Em=C,r==null?this.removeAttribute(M):this.setAttribute(M,r),this._$Em=null}}_$AK(C,H){let V=this.constructor,M=V._$Eh.get(C);if(M!==void 0&&this._$Em!==M){let r=V.getPropertyOptions(M),e=typeof r.converter=="function"?{fromAttribute:r.converter}:r.converter?.fromAttribute!==void 0?r.converter:t1;this._$Em=M;let t=e.fromAttribute(H,r.type);this[M]=t??this._$Ej?.get(M)??t,this._$Em=null}}requestUpdate(C,H,V,M=!1,r){if(C!==void 0){let e=this.constructor;if(M===!1&&(r=this[C]),V??=e.getPropertyOptions(C),!((V.hasChanged??l1)(r,H)||V.useDefault&&V.reflect&&r===this._$Ej?.get(C)&&!this.hasAttribute(e._$Eu(C,V))))return;this.C(C,H,V)}this.isUpdatePending===!1&&(this._$ES=this._$EP())}C(C,H,{useDefault:V,reflect:M,wrapped:r},e){V&&!(this._$Ej??=new Map).has(C)&&(this._$Ej.set(C,e??H??this[C]),r!==!0||e!==void 0)||(this._$AL.has(C)||(this.hasUpdated||V||(H=void 0),this._$AL.set(C,H)),M===!0&&this._$Em!==C&&(this._$Eq??=new Set).add(C))}async _$EP(){this.isUpdatePending=!0;try{await this._$ES}catch(H){Promise.reject(H)}let C=this.scheduleUpdate();return C!=null&&await C,!this.isUpdatePending}scheduleUpdate(){return this.performUpdate()}performUpdate(){if(!this.isUpdatePending)return;if(!this.hasUpdated){if(this.renderRoot??=this.createRenderRoot(),this._$Ep){for(let[M,r]of this._$Ep)this[M]=r;this._$Ep=void 0}let V=this.constructor.elementProperties;if(V.size>0)for(let[M,r]of V){let{wrapped:e}=r,t=this[M];e!==!0||this._$AL.has(M)||t===void 0||this.C(M,void 0,r,t)}}let C=!1,H=this._$AL;try{C=this.shouldUpdate(H),C?(this.willUpdate(H),this._$EO?.forEach(V=>V.hostUpdate?.()),this.update(H)):this._$EM()}catch(V){throw C=!1,this._$EM(),V}C&&this._$AE(H)}willUpdate(C){}_$AE(C){this._$EO?.forEach(H=>H.hostUpdated?.()),this.hasUpdated||(this.hasUpdated=!0,this.firstUpdated(C)),this.updated(C)}_$EM(){this._$AL=new Map,this.isUpdatePending=!1}get updateComplete(){return this.getUpdateComplete()}getUpdateComplete(){return this._$ES}shouldUpdate(C){return!0}update(C){this._$Eq&&=this._$Eq.forEach(H=>this._$ET(H,this[H])),this._$EM()}updated(C){}firstUpdated(C){}};P.elementStyles=[],P.shadowRootOptions={mode:"open"},P[e1("elementProperties")]=new Map,P[e1("finalized")]=new Map,N5?.({ReactiveElement:P}),(x1.reactiveElementVersions??=[]).push("2.1.2")});function B2(L,C){if(!_1(L)||!L.hasOwnProperty("raw"))throw Error("invalid template strings array");return s2!==void 0?s2.createHTML(C):C}function _(L,C,H=L,V){if(C===s)return C;let M=V!==void 0?H._$Co?.[V]:H._$Cl,r=a1(C)?void 0:C._$litDirective$;return M?.constructor!==r&&(M?._$AO?.(!1),r===void 0?M=void 0:(M=new r(L),M._$AT(L,H,V)),V!==void 0?(H._$Co??=[])[V]=M:H._$Cl=M),M!==void 0&&(C=_(L,M._$AS(L,C.values),M,V)),C}var N1,u2,Z1,s2,W1,b,I1,W5,I,o1,a1,_1,k2,$1,A1,c2,h2,N,O2,g2,y2,U1,p,k,x3,s,a,f2,W,P2,d1,S1,q,U,u1,s1,c1,h1,b2,I5,w2,R=v(()=>{N1=globalThis,u2=L=>L,Z1=N1.trustedTypes,s2=Z1?Z1.createPolicy("lit-html",{createHTML:L=>L}):void 0,W1="$lit$",b=`lit$${Math.random().toFixed(9).slice(2)}$`,I1="?"+b,W5=`<${I1}>`,I=document,o1=()=>I.createComment(""),a1=L=>L===null||typeof L!="object"&&typeof L!="function",_1=Array.isArray,k2=L=>_1(L)||typeof L?.[Symbol.iterator]=="function",$1=`[ 	
\f\r]`,A1=/<(?:(!--|\/[^a-zA-Z])|(\/?[a-zA-Z][^>\s]*)|(\/?$))/g,c2=/-->/g,h2=/>/g,N=RegExp(`>|${$1}(?:([^\\s"'>=/]+)(${$1}*=${$1}*(?:[^ 	
\f\r"'\`<>=]|("|')|))|$)`,"g"),O2=/'/g,g2=/"/g,y2=/^(?:script|style|textarea|title)$/i,U1=L=>(C,...H)=>({_$litType$:L,strings:C,values:H}),p=U1(1),k=U1(2),x3=U1(3),s=Symbol.for("lit-noChange"),a=Symbol.for("lit-nothing"),f2=new WeakMap,W=I.createTreeWalker(I,129);P2=(L,C)=>{let H=L.length-1,V=[],M,r=C===2?"<svg>":C===3?"<math>":"",e=A1;for(let t=0;t<H;t++){let i=L[t],d,x,o=-1,n=0;for(;n<i.length&&(e.lastIndex=n,x=e.exec(i),x!==null);)n=e.lastIndex,e===A1?x[1]==="!--"?e=c2:x[1]!==void 0?e=h2:x[2]!==void 0?(y2.test(x[2])&&(M=RegExp("</"+x[2],"g")),e=N):x[3]!==void 0&&(e=N):e===N?x[0]===">"?(e=M??A1,o=-1):x[1]===void 0?o=-2:(o=e.lastIndex-x[2].length,d=x[1],e=x[3]===void 0?N:x[3]==='"'?g2:O2):e===g2||e===O2?e=N:e===c2||e===h2?e=A1:(e=N,M=void 0);let m=e===N&&L[t+1].startsWith("/>")?" ":"";r+=e===A1?i+W5:o>=0?(V.push(d),i.slice(0,o)+W1+i.slice(o)+b+m):i+b+(o===-2?t:m)}return[B2(L,r+(L[H]||"<?>")+(C===2?"</svg>":C===3?"</math>":"")),V]},d1=class L{constructor({strings:C,_$litType$:H},V){let M;this.parts=[];let r=0,e=0,t=C.length-1,i=this.parts,[d,x]=P2(C,H);if(this.el=L.createElement(d,V),W.currentNode=this.el.content,H===2||H===3){let o=this.el.content.firstChild;o.replaceWith(...o.childNodes)}for(;(M=W.nextNode())!==null&&i.length<t;){if(M.nodeType===1){if(M.hasAttributes())for(let o of M.getAttributeNames())if(o.endsWith(W1)){let n=x[e++],m=M.getAttribute(o).split(b),l=/([.?@])?(.*)/.exec(n);i.push({type:1,index:r,name:l[2],strings:m,ctor:l[1]==="."?u1:l[1]==="?"?s1:l[1]==="@"?c1:U}),M.removeAttribute(o)}else o.startsWith(b)&&(i.push({type:6,index:r}),M.removeAttribute(o));if(y2.test(M.tagName)){let o=M.textContent.split(b),n=o.length-1;if(n>0){M.textContent=Z1?Z1.emptyScript:"";for(let m=0;m<n;m++)M.append(o[m],o1()),W.nextNode(),i.push({type:2,index:++r});M.append(o[n],o1())}}}else if(M.nodeType===8)if(M.data===I1)i.push({type:2,index:r});else{let o=-1;for(;(o=M.data.indexOf(b,o+1))!==-1;)i.push({type:7,index:r}),o+=b.length-1}r++}}static createElement(C,H){let V=I.createElement("template");return V.innerHTML=C,V}};S1=class{constructor(C,H){this._$AV=[],this._$AN=void 0,this._$AD=C,this._$AM=H}get parentNode(){return this._$AM.parentNode}get _$AU(){return this._$AM._$AU}u(C){let{el:{content:H},parts:V}=this._$AD,M=(C?.creationScope??I).importNode(H,!0);W.currentNode=M;let r=W.nextNode(),e=0,t=0,i=V[0];for(;i!==void 0;){if(e===i.index){let d;i.type===2?d=new q(r,r.nextSibling,this,C):i.type===1?d=new i.ctor(r,i.name,i.strings,this,C):i.type===6&&(d=new h1(r,this,C)),this._$AV.push(d),i=V[++t]}e!==i?.index&&(r=W.nextNode(),e++)}return W.currentNode=I,M}p(C){let H=0;for(let V of this._$AV)V!==void 0&&(V.strings!==void 0?(V._$AI(C,V,H),H+=V.strings.length-2):V._$AI(C[H])),H++}},q=class L{get _$AU(){return this._$AM?._$AU??this._$Cv}constructor(C,H,V,M){this.type=2,this._$AH=a,this._$AN=void 0,this._$AA=C,this._$AB=H,this._$AM=V,this.options=M,this._$Cv=M?.isConnected??!0}get parentNode(){let C=this._$AA.parentNode,H=this._$AM;return H!==void 0&&C?.nodeType===11&&(C=H.parentNode),C}get startNode(){return this._$AA}get endNode(){return this._$AB}_$AI(C,H=this){C=_(this,C,H),a1(C)?C===a||C==null||C===""?(this._$AH!==a&&this._$AR(),this._$AH=a):C!==this._$AH&&C!==s&&this._(C):C._$litType$!==void 0?this.$(C):C.nodeType!==void 0?this.T(C):k2(C)?this.k(C):this._(C)}O(C){return this._$AA.parentNode.insertBefore(C,this._$AB)}T(C){this._$AH!==C&&(this._$AR(),this._$AH=this.O(C))}_(C){this._$AH!==a&&a1(this._$AH)?this._$AA.nextSibling.data=C:this.T(I.createTextNode(C)),this._$AH=C}$(C){let{values:H,_$litType$:V}=C,M=typeof V=="number"?this._$AC(C):(V.el===void 0&&(V.el=d1.createElement(B2(V.h,V.h[0]),this.options)),V);if(this._$AH?._$AD===M)this._$AH.p(H);else{let r=new S1(M,this),e=r.u(this.options);r.p(H),this.T(e),this._$AH=r}}_$AC(C){let H=f2.get(C.strings);return H===void 0&&f2.set(C.strings,H=new d1(C)),H}k(C){_1(this._$AH)||(this._$AH=[],this._$AR());let H=this._$AH,V,M=0;for(let r of C)M===H.length?H.push(V=new L(this.O(o1()),this.O(o1()),this,this.options)):V=H[M],V._$AI(r),M++;M<H.length&&(this._$AR(V&&V._$AB.nextSibling,M),H.length=M)}_$AR(C=this._$AA.nextSibling,H){for(this._$AP?.(!1,!0,H);C!==this._$AB;){let V=u2(C).nextSibling;u2(C).remove(),C=V}}setConnected(C){this._$AM===void 0&&(this._$Cv=C,this._$AP?.(C))}},U=class{get tagName(){return this.element.tagName}get _$AU(){return this._$AM._$AU}constructor(C,H,V,M,r){this.type=1,this._$AH=a,this._$AN=void 0,this.element=C,this.name=H,this._$AM=M,this.options=r,V.length>2||V[0]!==""||V[1]!==""?(this._$AH=Array(V.length-1).fill(new String),this.strings=V):this._$AH=a}_$AI(C,H=this,V,M){let r=this.strings,e=!1;if(r===void 0)C=_(this,C,H,0),e=!a1(C)||C!==this._$AH&&C!==s,e&&(this._$AH=C);else{let t=C,i,d;for(C=r[0],i=0;i<r.length-1;i++)d=_(this,t[V+i],H,i),d===s&&(d=this._$AH[i]),e||=!a1(d)||d!==this._$AH[i],d===a?C=a:C!==a&&(C+=(d??"")+r[i+1]),this._$AH[i]=d}e&&!M&&this.j(C)}j(C){C===a?this.element.removeAttribute(this.name):this.element.setAttribute(this.name,C??"")}},u1=class extends U{constructor(){super(...arguments),this.type=3}j(C){this.element[this.name]=C===a?void 0:C}},s1=class extends U{constructor(){super(...arguments),this.type=4}j(C){this.element.toggleAttribute(this.name,!!C&&C!==a)}},c1=class extends U{constructor(C,H,V,M,r){super(C,H,V,M,r),this.type=5}_$AI(C,H=this){if((C=_(this,C,H,0)??a)===s)return;let V=this._$AH,M=C===a&&V!==a||C.capture!==V.capture||C.once!==V.once||C.passive!==V.passive,r=C!==a&&(V===a||M);M&&this.element.removeEventListener(this.name,this,V),r&&this.element.addEventListener(this.name,this,C),this._$AH=C}handleEvent(C){typeof this._$AH=="function"?this._$AH.call(this.options?.host??this.element,C):this._$AH.handleEvent(C)}},h1=class{constructor(C,H,V){this.element=C,this.type=6,this._$AN=void 0,this._$AM=H,this.options=V}get _$AU(){return this._$AM._$AU}_$AI(C){_(this,C)}},b2={M:W1,P:b,A:I1,C:1,L:P2,R:S1,D:k2,V:_,I:q,H:U,N:s1,U:c1,B:u1,F:h1},I5=N1.litHtmlPolyfillSupport;I5?.(d1,q),(N1.litHtmlVersions??=[]).push("3.3.3");w2=(L,C,H)=>{let V=H?.renderBefore??C,M=V._$litPart$;if(M===void 0){let r=H?.renderBefore??null;V._$litPart$=M=new q(C.insertBefore(o1(),r),r,void 0,H??{})}return M._$AI(L),M}});var G1,g,_5,T2=v(()=>{i1();i1();R();R();G1=globalThis,g=class extends P{constructor(){super(...arguments),this.renderOptions={host:this},this._$Do=void 0}createRenderRoot(){let C=super.createRenderRoot();return this.renderOptions.renderBefore??=C.firstChild,C}update(C){let H=this.render();this.hasUpdated||(this.renderOptions.isConnected=this.isConnected),super.update(C),this._$Do=w2(H,this.renderRoot,this.renderOptions)}connectedCallback(){super.connectedCallback(),this._$Do?.setConnected(!0)}disconnectedCallback(){super.disconnectedCallback(),this._$Do?.setConnected(!1)}render(){return s}};g._$litElement$=!0,g.finalized=!0,G1.litElementHydrateSupport?.({LitElement:g});_5=G1.litElementPolyfillSupport;_5?.({LitElement:g});(G1.litElementVersions??=[]).push("4.2.2")});var F2=v(()=>{});var w=v(()=>{i1();R();T2();F2()});var j,R2=v(()=>{j=L=>(C,H)=>{H!==void 0?H.addInitializer(()=>{customElements.define(L,C)}):customElements.define(L,C)}});function h(L){return(C,H)=>typeof H=="object"?G5(L,C,H):((V,M,r)=>{let e=M.hasOwnProperty(r);return M.constructor.createProperty(r,V),e?Object.getOwnPropertyDescriptor(M,r):void 0})(L,C,H)}var U5,G5,Q1=v(()=>{i1();U5={attribute:!0,type:String,converter:t1,reflect:!1,hasChanged:l1},G5=(L=U5,C,H)=>{let{kind:V,metadata:M}=H,r=globalThis.litPropertyMetadata.get(M);if(r===void 0&&globalThis.litPropertyMetadata.set(M,r=new Map),V==="setter"&&((L=Object.create(L)).wrapped=!0),r.set(H.name,L),V==="accessor"){let{name:e}=H;return{set(t){let i=C.get.call(this);C.set.call(this,t),this.requestUpdate(e,i,L,!0,t)},init(t){return t!==void 0&&this.C(e,void 0,L,t),t}}}if(V==="setter"){let{name:e}=H;return function(t){let i=this[e];C.call(this,t),this.requestUpdate(e,i,L,!0,t)}}throw Error("Unsupported decorator location: "+V)}});function T(L){return h({...L,state:!0,attribute:!1})}var D2=v(()=>{Q1();});var E2=v(()=>{});var X=v(()=>{});var $2=v(()=>{X();});var N2=v(()=>{X();});var W2=v(()=>{X();});var I2=v(()=>{X();});var _2=v(()=>{X();});var g1=v(()=>{R2();Q1();D2();E2();$2();N2();W2();I2();_2()});var f1,Y,D,k1=v(()=>{f1={ATTRIBUTE:1,CHILD:2,PROPERTY:3,BOOLEAN_ATTRIBUTE:4,EVENT:5,ELEMENT:6},Y=L=>(...C)=>({_$litDirective$:L,values:C}),D=class{constructor(C){}get _$AU(){return this._$AM._$AU}_$AT(C,H,V){this._$Ct=C,this._$AM=H,this._$Ci=V}_$AS(C,H){return this.update(C,H)}update(C,H){return this.render(...H)}}});var Q5,U2,G2,J,E,z5,Q2,z2,y1,K2=v(()=>{R();({I:Q5}=b2),U2=L=>L,G2=()=>document.createComment(""),J=(L,C,H)=>{let V=L._$AA.parentNode,M=C===void 0?L._$AB:C._$AA;if(H===void 0){let r=V.insertBefore(G2(),M),e=V.insertBefore(G2(),M);H=new Q5(r,e,L,L.options)}else{let r=H._$AB.nextSibling,e=H._$AM,t=e!==L;if(t){let i;H._$AQ?.(L),H._$AM=L,H._$AP!==void 0&&(i=L._$AU)!==e._$AU&&H._$AP(i)}if(r!==M||t){let i=H._$AA;for(;i!==r;){let d=U2(i).nextSibling;U2(V).insertBefore(i,M),i=d}}}return H},E=(L,C,H=L)=>(L._$AI(C,H),L),z5={},Q2=(L,C=z5)=>L._$AH=C,z2=L=>L._$AH,y1=L=>{L._$AR(),L._$AA.remove()}});var q2,j2,X2=v(()=>{R();k1();K2();q2=(L,C,H)=>{let V=new Map;for(let M=C;M<=H;M++)V.set(L[M],M);return V},j2=Y(class extends D{constructor(L){if(super(L),L.type!==f1.CHILD)throw Error("repeat() can only be used in text expressions")}dt(L,C,H){let V;H===void 0?H=C:C!==void 0&&(V=C);let M=[],r=[],e=0;for(let t of L)M[e]=V?V(t,e):e,r[e]=H(t,e),e++;return{values:r,keys:M}}render(L,C,H){return this.dt(L,C,H).values}update(L,[C,H,V]){let M=z2(L),{values:r,keys:e}=this.dt(C,H,V);if(!Array.isArray(M))return this.ut=e,r;let t=this.ut??=[],i=[],d,x,o=0,n=M.length-1,m=0,l=r.length-1;for(;o<=n&&m<=l;)if(M[o]===null)o++;else if(M[n]===null)n--;else if(t[o]===e[m])i[m]=E(M[o],r[m]),o++,m++;else if(t[n]===e[l])i[l]=E(M[n],r[l]),n--,l--;else if(t[o]===e[l])i[l]=E(M[o],r[l]),J(L,i[l+1],M[o]),o++,l--;else if(t[n]===e[m])i[m]=E(M[n],r[m]),J(L,M[o],M[n]),n--,m++;else if(d===void 0&&(d=q2(e,m,l),x=q2(t,o,n)),d.has(t[o]))if(d.has(t[n])){let f=x.get(e[m]),M1=f!==void 0?M[f]:null;if(M1===null){let J1=J(L,M[o]);E(J1,r[m]),i[m]=J1}else i[m]=E(M1,r[m]),J(L,M[o],M1),M[f]=null;m++}else y1(M[n]),n--;else y1(M[o]),o++;for(;m<=l;){let f=J(L,i[l+1]);E(f,r[m]),i[m++]=f}for(;o<=n;){let f=M[o++];f!==null&&y1(f)}return this.ut=e,Q2(L,i),s}})});var Y2=v(()=>{X2()});var K5,J2,C5=v(()=>{R();k1();K5={},J2=Y(class extends D{constructor(){super(...arguments),this.ot=K5}render(L,C){return C()}update(L,[C,H]){if(Array.isArray(C)){if(Array.isArray(this.ot)&&this.ot.length===C.length&&C.every((V,M)=>V===this.ot[M]))return s}else if(this.ot===C)return s;return this.ot=Array.isArray(C)?Array.from(C):C,this.render(C,H)}})});var H5=v(()=>{C5()});var V5,L5=v(()=>{"use strict";w();V5=$`
  :host([hidden]) {
    display: none;
  }
  .plot {
    position: relative;
    direction: ltr;
    touch-action: pan-y;
    user-select: none;
  }
  .plot > svg {
    display: block;
    width: 100%;
  }
  text {
    fill: var(--secondary-text-color);
    font-size: 11px;
    paint-order: stroke;
    stroke: var(--card-background-color);
    stroke-width: 2px;
  }
  .grid {
    stroke: var(--divider-color);
  }
  .limit,
  .cursor {
    stroke: var(--secondary-text-color);
  }
  .limit {
    stroke-dasharray: 2 3;
  }
  .band {
    fill: var(--primary-color);
    opacity: 0.2;
  }
  .band.ahead {
    opacity: 0.09;
  }
  .soh {
    fill: none;
    stroke: var(--primary-color);
    stroke-width: 2;
    stroke-linejoin: round;
  }
  .soh.ahead {
    stroke-dasharray: 5 4;
  }
  .measurement {
    fill: var(--primary-text-color);
    opacity: 0.5;
  }
  .warning {
    fill: var(--warning-color);
    stroke: var(--card-background-color);
  }
  .spot {
    fill: var(--primary-color);
    stroke: var(--card-background-color);
    stroke-width: 2;
  }
  .tip {
    position: absolute;
    top: 0;
    max-width: 48%;
    padding: var(--ha-space-1) var(--ha-space-2);
    border: 1px solid var(--divider-color);
    border-radius: var(--ha-border-radius-md);
    background: var(--card-background-color);
    font-size: var(--ha-font-size-s);
    pointer-events: none;
  }
  .tip.left {
    left: 0;
  }
  .tip.right {
    right: 0;
  }
  .tip > :first-child {
    font-weight: var(--ha-font-weight-medium);
  }
  .legend {
    display: flex;
    flex-wrap: wrap;
    justify-content: center;
    gap: 0 var(--ha-space-3);
  }
  .legend > span {
    display: flex;
    align-items: center;
    gap: var(--ha-space-1);
  }
`});var M5,q5,r5,e5=v(()=>{R();k1();M5="important",q5=" !"+M5,r5=Y(class extends D{constructor(L){if(super(L),L.type!==f1.ATTRIBUTE||L.name!=="style"||L.strings?.length>2)throw Error("The `styleMap` directive must be used in the `style` attribute and must be the only part in the attribute.")}render(L){return Object.keys(L).reduce((C,H)=>{let V=L[H];return V==null?C:C+`${H=H.includes("-")?H:H.replace(/(?:^(webkit|moz|ms|o)|)(?=[A-Z])/g,"-$&").toLowerCase()}:${V};`},"")}update(L,[C]){let{style:H}=L.element;if(this.ft===void 0)return this.ft=new Set(Object.keys(C)),this.render(C);for(let V of this.ft)C[V]==null&&(this.ft.delete(V),V.includes("-")?H.removeProperty(V):H[V]=null);for(let V in C){let M=C[V];if(M!=null){this.ft.add(V);let r=typeof M=="string"&&M.endsWith(q5);V.includes("-")||r?H.setProperty(V,r?M.slice(0,-11):M,r?M5:""):H[V]=M}}return s}})});var t5=v(()=>{e5()});var A,G=v(()=>{"use strict";A={title:"Battery health",description:"How healthy your home battery is, and how long it should last.",soh:"State of health",status:{learning:"Learning",good:"Good",watch:"Watch",replace:"Replace"},mode:{charging:"Charging",discharging:"Discharging",holding:"Holding"},basis:{measured:"Measured",soc:"Rests on the battery\u2019s own charge gauge",modelled:"Estimated from age and use"},likely:L=>`Likely ${L}`,basisAndBand:(L,C)=>`${L}, likely\xA0${C}`,bandHelp:"The true figure lies in this range nine times out of ten.",claims:L=>`The battery itself claims ${L}`,capacity:"Capacity",ofRated:L=>`of ${L}`,endOfLife:"End of life",reached:"Reached",probablyReached:"Likely past",notKnown:"Unknown",notInSight:"Not in sight",below:L=>`below ${L}`,orLater:L=>`${L} or later`,lifeUsed:"Life used",cycles:L=>`${L} cycles`,ctHelp:"The CT value: cycles weighted by depth and heat, against the rated cycle life.",since:L=>`Since ${L}`,offline:"Offline",offlineHelp:"The battery is not answering. These are the last known figures.",learning:"Still learning",learningHelp:"Capacity is measured from everyday use, which can take a few weeks.",waiting:"Waiting for the first reading.",backfill:L=>`Reading past data: ${L}`,noConnection:"There is no connection to Home Assistant.",loading:"Loading\u2026",stopped:{starting:"Starting\u2026",disabled:"This battery is disabled.",failed:"This battery could not be started."},removed:"This battery has been removed. Edit the card to choose another.",none:"No battery has been set up yet.",settings:"Open the integration",order:"In the order in which to use them",chart:{label:"State of health over time. Use the arrow keys to read the values.",estimate:"Estimate",measurement:"Measured",forecast:"Forecast",warning:"Warning",warranty:"Warranty"},ageing:"What is ageing it",ageingHelp:"Shares of its recent wear, from a model of this kind of battery.",fade:L=>`It loses about ${L} points of health a year.`,methods:"Results by method",methodNames:{capacity:"Measured capacity",turnover:"Cycle count",mode_ageing:"Ageing model",relaxation:"Voltage recovery",grading:"Grading",resistance:"Resistance",usage:"Conditions of use",balance:"Cell balance"},measured:(L,C,H)=>`${H}: ${L} on ${C}.`,hints:"For a surer figure",packs:"Packs",grade:L=>`Grade ${L}`,noGrade:"Not graded yet",gradeHelp:"A is sound, B is wearing and C is badly worn.",check:"Check the battery",checks:{quick:"Quick check",capacity:"Capacity test"},checkHelp:{quick:"About half an hour. Looks for early signs of wear.",capacity:"From full to empty. The best measurement there is."},checkNote:"You will be told each step. Battery Health never controls the inverter itself.",start:"Start",cancel:"Cancel",until:L=>`Until ${L}`,running:L=>`${L} in progress`,report:"Open the report",editor:{config_entry_id:"Battery",name:"Name",compact:"Compact layout"},editorHelp:{config_entry_id:"Leave empty to compare all batteries."}}});function c(L){return p`<svg class="icon" viewBox="0 0 24 24" aria-hidden="true"><path d=${L} /></svg>`}function B1(L){return p`<span class="chip ${L}"> ${c(i5[L])}${A.status[L]} </span>`}function Q(L,C,H=i5[L]){return p`<div class="notice ${L}">
    ${c(H)}
    <div>${C}</div>
  </div>`}function C1(L){let C=`${Math.min(100,Math.max(0,L))}%`;return p`<span class="bar" aria-hidden="true"
    ><span style=${r5({width:C})}></span
  ></span>`}function Z(L,C=""){return L?p`<p class=${C}>${L.replace(/(\d) (?=[%°]|[AVW]\b)/g,"$1\xA0")}</p>`:a}var i5,H1=v(()=>{"use strict";K();w();t5();G();i5={info:o2,learning:p2,good:r2,watch:H2,replace:V2}});var u,P1,A5=v(()=>{"use strict";u={top:10,right:6,bottom:22,left:38},P1=class{constructor(C,H,V){this.width=V;this.past=H.points,this.start=this.past[0]?.time??0,this.future=H.forecast.map(r=>({...r,basis:"forecast"})),this.end=(this.future.at(-1)??this.past.at(-1))?.time??0;let M=[...this.past.flatMap(({low:r,high:e})=>[r,e]),(C.forecast?.limit??100)-4,(C.warranty?.soh??100)-4];this.bottom=Math.max(0,5*Math.floor(Math.min(...M)/5)),this.top=Math.max(102,...M)}x(C){let H=(C-this.start)/(this.end-this.start);return u.left+H*(this.width-u.left-u.right)}y(C){let H=(this.top-C)/(this.top-this.bottom);return u.top+H*(168-u.top-u.bottom)}line(C,H="soh"){return C.map(V=>`${this.x(V.time).toFixed(1)},${this.y(V[H]).toFixed(1)}`).join(" ")}dots(C){let H=new Map;for(let V of C){let M=Math.floor(this.x(V.time)/4);H.set(M,[...H.get(M)??[],V])}return[...H.values()].flatMap(V=>V.sort((M,r)=>M.soh-r.soh)[V.length>>1]??[])}band(C){return`${this.line(C,"high")} ${this.line([...C].reverse(),"low")}`}sohTicks(C){let H=this.top-this.bottom>60?20:10,V=[];for(let M=H*Math.floor(this.top/H);M>=this.bottom;M-=H)V.push({at:this.y(M),label:C.percent(M)});return V}timeTicks(C){let H=(this.end-this.start)*72/this.width,V=[],M;if(H<20*86400){let r=86400*Math.ceil(H/86400),e=this.start-this.start%86400+1.5*86400;for(let t=e;t<this.end;t+=r)V.push(t);M=t=>C.date(t,{month:"short",day:"numeric"})}else{let r=[1,2,3,6,12,24,36,60].find(t=>t*31557600/12>=H)??120,e=r*Math.floor(12*this.start/31557600/r);for(let t=e;Date.UTC(1970,t)<this.end*1e3;t+=r)V.push(Date.UTC(1970,t,1,12)/1e3);M=t=>r<12?C.month(t):C.year(t)}return V.map(r=>({at:this.x(r),label:M(r)})).filter(({at:r})=>r>=u.left&&r<this.width-72/3)}}});var V1,o5,a5,b1=v(()=>{"use strict";w();V1=$`
  :host {
    display: block;
    color: var(--primary-text-color);
    line-height: 1.4;
  }
  * {
    box-sizing: border-box;
  }
  h2,
  h3,
  p,
  dl,
  dd,
  ol {
    margin: 0;
    padding: 0;
  }
  h3,
  b {
    font-size: inherit;
    font-weight: var(--ha-font-weight-medium);
  }
  a {
    color: var(--primary-color);
  }
  button {
    border: 0;
    background: none;
    color: inherit;
    font: inherit;
    text-align: start;
  }
  button,
  summary {
    cursor: pointer;
  }
  :focus-visible {
    outline: 2px solid var(--primary-color);
    outline-offset: -2px;
  }
  .info,
  .learning {
    --tone: var(--info-color);
  }
  .good {
    --tone: var(--success-color);
  }
  .watch {
    --tone: var(--warning-color);
  }
  .replace {
    --tone: var(--error-color);
  }
  .grow {
    flex: 1;
    min-width: 0;
    overflow-wrap: anywhere;
  }

  .quiet,
  .minor {
    color: var(--secondary-text-color);
  }
  .minor {
    font-size: var(--ha-font-size-s);
  }
  .sentence::first-letter {
    text-transform: uppercase;
  }
  .icon {
    flex: none;
    width: 20px;
    height: 20px;
    fill: currentColor;
  }
  .row {
    display: flex;
    align-items: center;
    gap: var(--ha-space-3);
    width: 100%;
    min-height: 44px;
    padding: var(--ha-space-2) var(--ha-space-4);
  }
  .row > .icon {
    color: var(--secondary-text-color);
  }
  [open] > summary > .icon:last-child,
  [aria-expanded="true"] > .icon:last-child {
    rotate: 180deg;
  }
  @media (hover: hover) {
    :is(button, summary).row:hover {
      background: rgba(var(--rgb-primary-text-color), 0.04);
    }
  }
  .bar {
    display: block;
    height: 6px;
    margin: var(--ha-space-1) 0;
    overflow: hidden;
    border-radius: var(--ha-border-radius-pill);
    background: var(--divider-color);
  }
  .bar > span {
    display: block;
    height: 100%;
    background: var(--tone, var(--primary-color));
  }
  .badge,
  .chip,
  .notice,
  .action {
    background: color-mix(in srgb, var(--tone) 14%, transparent);
  }
  :is(.badge, .chip, .notice) > .icon {
    color: var(--tone);
  }
`,o5=$`
  :host,
  ha-card {
    height: 100%;
  }
  ha-card {
    overflow: hidden;
  }
  header {
    display: flex;
    align-items: center;
    gap: var(--ha-space-3);
    padding: var(--ha-space-4);
  }
  h2 {
    font-size: var(--ha-font-size-l);
    font-weight: var(--ha-font-weight-medium);
  }
  .absent {
    --tone: var(--secondary-text-color);
  }
  .badge {
    display: grid;
    flex: none;
    place-items: center;
    width: 40px;
    height: 40px;
    border-radius: var(--ha-border-radius-circle);
  }
  .badge > .icon {
    width: 24px;
    height: 24px;
  }
  .chip {
    display: inline-flex;
    flex: none;
    align-items: center;
    gap: var(--ha-space-1);
    padding-block: var(--ha-space-1);
    padding-inline: var(--ha-space-2) var(--ha-space-3);
    border-radius: var(--ha-border-radius-pill);
    font-size: var(--ha-font-size-s);
    font-weight: var(--ha-font-weight-medium);
  }
  .chip > .icon {
    width: 16px;
    height: 16px;
  }
  li {
    display: block;
    border-top: 1px solid var(--divider-color);
  }
  li > .row {
    padding-block: var(--ha-space-3);
  }
  li .minor {
    display: block;
  }
  .line {
    display: flex;
    align-items: center;
    gap: var(--ha-space-2);
    margin-bottom: 6px;
  }
  .place {
    flex: none;
    min-width: 12px;
    color: var(--secondary-text-color);
  }
`,a5=$`
  .glance,
  .folded {
    display: flex;
    flex-direction: column;
    gap: var(--ha-space-3);
  }
  .glance {
    padding: 0 var(--ha-space-4) var(--ha-space-4);
  }
  .headline {
    display: flex;
    align-items: center;
    gap: var(--ha-space-4);
  }
  .figure {
    font-size: var(--ha-font-size-5xl);
    line-height: 1;
    white-space: nowrap;
  }
  .facts {
    display: flex;
    gap: var(--ha-space-2);
  }
  .facts > div {
    flex: 1 1 0;
    padding: var(--ha-space-2) 10px;
    border-radius: var(--ha-border-radius-md);
    background: rgba(var(--rgb-primary-text-color), 0.04);
  }
  .value {
    font-size: var(--ha-font-size-l);
    font-weight: var(--ha-font-weight-medium);
  }
  .notice {
    display: flex;
    gap: var(--ha-space-2);
    padding: var(--ha-space-3);
    border-radius: var(--ha-border-radius-md);
  }
  .notice > div {
    display: grid;
    flex: 1;
    gap: var(--ha-space-1);
    overflow-wrap: anywhere;
  }
  .notice summary {
    display: flex;
    margin: calc(-1 * var(--ha-space-3));
    padding: var(--ha-space-3);
  }
  .notice details p {
    margin-top: var(--ha-space-1);
  }
  .folds {
    border-top: 1px solid var(--divider-color);
    padding: var(--ha-space-1) 0;
  }
  .folds .notice {
    margin: var(--ha-space-2) var(--ha-space-4);
  }
  summary::-webkit-details-marker {
    display: none;
  }
  .folded {
    padding-block: var(--ha-space-1) var(--ha-space-3);
    padding-inline: 48px var(--ha-space-4);
  }
  .folded > [aria-live]:not(:has(*)) {
    margin-top: calc(-1 * var(--ha-space-3));
  }
  .pair,
  .offer {
    display: flex;
    align-items: center;
    justify-content: space-between;
    gap: var(--ha-space-3);
  }
  .pair {
    padding: 2px 0;
  }
  .pair dt {
    color: var(--secondary-text-color);
    overflow-wrap: anywhere;
  }
  .pair dd {
    text-align: end;
  }
  .shares dd {
    display: grid;
    flex: 0 0 50%;
    grid-template-columns: 1fr 3em;
    align-items: center;
  }
  .action {
    --tone: var(--primary-color);
    flex: none;
    min-height: 36px;
    padding: 0 var(--ha-space-4);
    border-radius: var(--ha-border-radius-pill);
    color: var(--ha-color-on-primary-normal, var(--primary-color));
    font-weight: var(--ha-font-weight-medium);
  }
  .action:disabled {
    --tone: var(--disabled-text-color);
    color: var(--tone);
    cursor: default;
  }
`});function m5(L,C){return k`<path class="warning" d="M${L} ${C-9}l5 9h-10z" />`}var j5,d5,X5,p5,p1,B,v5=v(()=>{"use strict";w();g1();H5();L5();H1();A5();b1();G();j5=3,d5=4,X5={ArrowLeft:-1,ArrowDown:-1,ArrowRight:1,ArrowUp:1,PageDown:-10,PageUp:10,Home:-1e3,End:1e3},p5=16,p1=168-u.bottom,B=class extends g{constructor(){super(...arguments);this.width=0;this.observer=new ResizeObserver(([H])=>{requestAnimationFrame(()=>this.width=Math.floor(H?.contentRect.width??0))})}connectedCallback(){super.connectedCallback(),this.observer.observe(this)}disconnectedCallback(){super.disconnectedCallback(),this.observer.disconnect()}willUpdate(H){this.hidden=this.history.points.length<j5,(H.size>1||!H.has("cursor"))&&(this.plot=new P1(this.battery,this.history,this.width))}render(){let{cursor:H,plot:V,width:M}=this,r=H??V.past.at(-1);if(this.hidden||!r)return a;let e=this.describe(r),t=V.x(r.time)>M/2;return p`<div
        class="plot"
        role="slider"
        tabindex="0"
        aria-label=${A.chart.label}
        aria-valuenow=${Math.round(100*(r.time-V.start)/(V.end-V.start))}
        aria-valuetext=${e.join(". ")}
        @pointerdown=${this.point}
        @pointermove=${this.point}
        @pointerleave=${this.leave}
        @blur=${this.leave}
        @keydown=${this.press}
      >
        <svg height=${168} aria-hidden="true">
          ${M?J2([V],()=>this.draw()):a}
          ${H?this.drawCursor(H):a}
        </svg>
        ${H?p`<div class="tip ${t?"left":"right"}">
                ${e.map(i=>Z(i))}
              </div>`:a}
      </div>
      ${this.renderLegend()}`}renderLegend(){let{measurements:H,warnings:V}=this.history,M=[["estimate",!0,k`<rect class="band" width="16" height="10" /><path class="soh" d="M0 5h16" />`],["measurement",H.length,k`<circle class="measurement" cx="8" cy="5" r="2.5" />`],["forecast",this.plot.future.length,k`<path class="soh ahead" d="M0 5h16" />`],["warning",V.length,m5(8,10)]];return p`<div class="legend minor" aria-hidden="true">
      ${M.map(([r,e,t])=>e?p`<span><svg width="16" height="10">${t}</svg>${A.chart[r]}</span>`:a)}
    </div>`}draw(){let{battery:H,format:V,history:M,plot:r,width:e}=this,t=e-u.right,{forecast:i,warranty:d}=H,x=(m,l,f,M1)=>k`
      <path class="limit" d="M${u.left} ${r.y(l)}H${f}" />
      <text x=${u.left+4} y=${r.y(l)+(M1?-4:12)}>${m} ${V.percent(l)}</text>`,o=d?Math.min(t,r.x(d.ends)):0,n=d&&i?r.y(d.soh)-r.y(i.limit):1/0;return k`
      ${r.sohTicks(V).map(({at:m,label:l})=>k`
        <path class="grid" d="M${u.left} ${m}H${t}" />
        <text x=${u.left-6} y=${m+4} text-anchor="end">${l}</text>`)}
      ${r.timeTicks(V).map(({at:m,label:l})=>k`
        <path class="grid" d="M${m} ${p1}v4" />
        <text x=${m} y=${163} text-anchor="middle">${l}</text>`)}
      <path class="grid" d="M${u.left} ${p1}H${t}" />
      <svg width=${e} height=${p1}>
        <polygon class="band" points=${r.band(r.past)} />
        <polygon class="band ahead" points=${r.band(r.future)} />
        ${r.dots(M.measurements).map(({time:m,soh:l})=>k`<circle class="measurement" cx=${r.x(m)} cy=${r.y(l)} r="1.5" />`)}
        <polyline class="soh" points=${r.line(r.past)} />
        <polyline class="soh ahead" points=${r.line(r.future)} />
      </svg>
      ${i?x(A.endOfLife,i.limit,t,n>=0||n<-p5):a}
      ${d&&o>u.left?x(A.chart.warranty,d.soh,o,n<0||n>p5):a}
      ${M.warnings.map(({time:m})=>m5(Math.max(u.left,r.x(m)),p1))}`}drawCursor({time:H,soh:V}){let M=this.plot.x(H);return k`<path class="cursor" d="M${M} ${u.top}V${p1}" />
      <circle class="spot" cx=${M} cy=${this.plot.y(V)} r="4" />`}describe({time:H,soh:V,low:M,high:r,basis:e}){let{format:t,history:i,plot:d}=this,x=n=>Math.abs(d.x(n.time)-d.x(H))<=d5,o=e==="forecast";return[`${o?t.month(H):t.day(H)}: ${t.percent(V,o?0:1)}`,A.likely(t.percentRange(M,r)),o?A.chart.forecast:A.basis[e],...i.warnings.filter(x).map(({title:n})=>`${A.chart.warning}: ${n}`)]}moveTo(H,V=()=>!0){let{plot:M}=this,r=t=>Math.abs(M.x(t.time)-H),e=[...M.past,...M.future.slice(1)].filter(V);e.length&&(this.cursor=e.reduce((t,i)=>r(i)<r(t)?i:t))}point(H){this.moveTo(H.clientX-this.getBoundingClientRect().left)}leave(H){H instanceof PointerEvent&&H.pointerType==="touch"||(this.cursor=void 0)}press(H){H.key==="Escape"&&(this.cursor=void 0);let V=X5[H.key],M=this.cursor??this.plot.past.at(-1);!V||!M||(H.preventDefault(),this.cursor=M,this.moveTo(this.plot.x(M.time)+V*d5,({time:r})=>(r-M.time)*V>0))}};B.styles=[V1,V5],S([h({attribute:!1})],B.prototype,"battery",2),S([h({attribute:!1})],B.prototype,"history",2),S([h({attribute:!1})],B.prototype,"format",2),S([T()],B.prototype,"width",2),S([T()],B.prototype,"cursor",2),B=S([j("battery-health-chart")],B)});var O,m1=v(()=>{"use strict";O="battery_health"});function w1(L,C,H,V=!1){return p`<details .open=${V||s}>
    <summary class="row">
      ${c(L)}<span class="grow">${C}</span>${c(z)}
    </summary>
    <div class="folded">${H}</div>
  </details>`}function q1(L,C){return p`<div class="pair">
    <dt>${L}</dt>
    <dd>${C}</dd>
  </div>`}function K1(L){return L.charAt(0).toUpperCase()+L.slice(1).replaceAll("_"," ")}function n5({advice:L,causes:C,forecast:H},V){if(!C.length)return a;let M=H?.fade_per_year??0;return w1(m2,A.ageing,p`${Z(M>0&&A.fade(V.number(M,1)))}
      <dl class="shares">
        ${C.map(({name:r,share:e})=>q1(r,[C1(e),V.percent(e)]))}
      </dl>
      ${Z(A.ageingHelp,"minor")} ${Z(L,"sentence")}`)}function x5(L,C,H){let V=({key:t,value:i,unit:d,precision:x})=>{let o=`component.${O}.entity.sensor.${t}`;return q1(H.localize(`${o}.name`)||K1(t),typeof i=="number"?C.quantity(i,d,x):H.localize(`${o}.state.${i}`)||K1(i))},{measurement:M}=L,r=M&&A.measured(C.percent(M.soh),C.day(M.time),M.method),e=L.status==="learning"?[]:L.hints;return w1(i2,A.methods,p`${L.methods.map(({key:t,reason:i,results:d})=>p`<section>
          <h3>${A.methodNames[t]??K1(t)}</h3>
          ${Z(t==="capacity"&&r,"quiet")}
          ${Z(i,"sentence quiet")}
          ${d.length?p`<dl>${d.map(V)}</dl>`:a}
        </section>`)}
    ${e.length?p`<section>
            <h3>${A.hints}</h3>
            ${e.map(t=>Z(t,"sentence quiet"))}
          </section>`:a}`)}function l5({packs:L}){return L.length?w1(v2,A.packs,p`<dl>
        ${L.map(({name:C,grade:H})=>q1(C,H?A.grade(H.toUpperCase()):A.noGrade))}
      </dl>
      ${Z(A.gradeHelp,"minor")}`):a}function Z5({check:L,online:C},H,V){if(!L)return a;let M=t=>p`<div class="offer">
      <div class="grow">
        <h3>${A.checks[t]}</h3>
        ${Z(A.checkHelp[t],"minor")}
      </div>
      <button
        class="action"
        aria-label="${A.start}: ${A.checks[t]}"
        ?disabled=${!C}
        @click=${()=>{V("start_check",{check:t})}}
      >
        ${A.start}
      </button>
    </div>`,r=p`${M("quick")}${M("capacity")}${Z(A.checkNote,"minor")}`,e=p`<div aria-live="polite">${Y5(L,H,V)}</div>
    ${L.running?a:r}`;return w1(e2,A.check,e,L.running!==null)}function Y5({running:L,message:C,until:H},V,M){return L?p`<div class="offer">
      <h3 class="grow">${A.running(A.checks[L])}</h3>
      <button
        class="action"
        @click=${()=>{M("cancel_check")}}
      >
        ${A.cancel}
      </button>
    </div>
    ${Z(C)}
    ${Z(H&&A.until(V.clock(Date.parse(H)/1e3)),"minor")}`:Z(C)}var S5=v(()=>{"use strict";K();w();m1();H1();G()});var C3,H3,V3,L1,j1=v(()=>{"use strict";C3={comma_decimal:"en-US",decimal_comma:"de",space_comma:"fr",quote_decimal:"de-CH",none:"en-US"},H3={DMY:"en-GB",MDY:"en-US",YMD:"sv"},V3={12:!0,24:!1},L1=class{constructor(C){this.hass=C}number(C,H=0){let{language:V,number_format:M}=this.hass.locale,r=M==="system"?void 0:C3[M]??V;return C.toLocaleString(r,{minimumFractionDigits:H,maximumFractionDigits:H,useGrouping:M!=="none"})}percent(C,H=0){let V=/\s/.test(1 .toLocaleString(this.hass.locale.language,{style:"percent"}));return`${this.number(C,H)}${V?"\xA0":""}%`}percentRange(C,H){return`${this.number(C)}\u2013\u2060${this.percent(H)}`}quantity(C,H,V){return H==="%"?this.percent(C,V):this.number(C,V)+(H?`\xA0${H}`:"")}day(C){let H=H3[this.hass.locale.date_format];return this.date(C,{dateStyle:H?"short":"medium"},H)}month(C){return this.date(C,{year:"numeric",month:"short"})}year(C){return this.date(C,{year:"numeric"})}clock(C){let H=V3[this.hass.locale.time_format];return this.date(C,{hour:"numeric",minute:"2-digit",hour12:H})}date(C,H,V){let{language:M,date_format:r,time_zone:e}=this.hass.locale,t=e==="server"?this.hass.config.time_zone:void 0;return V??=r==="system"?void 0:M,new Date(C*1e3).toLocaleString(V,{...H,timeZone:t})}}});function X1({online:L,mode:C}){return L?C?A.mode[C]:"":A.offline}function u5(L,C){return p`<header class=${L.status}>
    <span class="badge">${c(L2)}</span>
    <div class="grow">
      <h2>${C}</h2>
      ${Z(X1(L),"minor")}
    </div>
    ${B1(L.status)}
  </header>`}function s5({health:L,reported_soh:C},H){if(!L)return a;let V=C!==null&&Math.abs(C-L.soh)>=M3;return p`<div class="headline">
    <p class="figure">${H.percent(L.soh)}</p>
    <div>
      <h3>${A.soh}</h3>
      <p class="minor" title=${A.bandHelp}>
        ${A.basisAndBand(A.basis[L.basis],H.percentRange(L.low,L.high))}
      </p>
      ${Z(V&&A.claims(H.percent(C)),"minor")}
    </div>
  </div>`}function c5(L,C){let{capacity_kwh:H,life_used:V,ct_value:M}=L;if(H===null)return a;let r=t=>C.quantity(t,"kWh",t<100?1:0),e=(t,i,d,x)=>p`<div title=${x??a}>
      <dt class="minor">${t}</dt>
      <dd class="value">${i}</dd>
      <dd class="minor">${d}</dd>
    </div>`;return p`<dl class="facts">
    ${e(A.capacity,r(H),A.ofRated(r(L.rated_kwh)))}
    ${e(A.endOfLife,...t3(L,C))}
    ${V===null||M===null?a:e(A.lifeUsed,C.percent(V),A.cycles(C.number(M)),A.ctHelp)}
  </dl>`}function t3({health:L,forecast:C},H){if(!L||!C)return[A.notKnown,""];let{expected:V,early:M,late:r,limit:e}=C,t=A.below(H.percent(e));if(L.soh<=e)return[L.high<e?A.reached:A.probablyReached,t];if(V===null||M===null)return[A.notInSight,t];let i=V-L.time<r3?H.month(V):H.year(V),d=H.year(M);return r===null?[i,A.orLater(d)]:[i,d===H.year(r)?t:`${d}\u2013${H.year(r)}`]}function h5(L,C){let{backfill:H,health:V,hints:M,online:r,status:e}=L,t=p`<h3>${A.learning}</h3>
    <p>${V?A.learningHelp:A.waiting}</p>
    ${M.map(i=>Z(i,"sentence"))}`;return p`
    ${r||!V?a:Q("info",A.offlineHelp,a2)}
    ${e==="learning"?Q("learning",t):a}
    ${H===null?a:Q("info",[A.backfill(C.percent(H)),C1(H)],A2)}
  `}function O5(L,C,H){return p`${L.warnings.map(({severity:V,title:M,message:r,raised_at:e},t)=>Q(e3[V],p`<details ?open=${t===0&&!H}>
        <summary>
          <h3 class="grow">${M}</h3>
          ${c(z)}
        </summary>
        ${Z(r)} ${Z(A.since(C.day(e)),"minor")}
      </details>`))}`}var L3,M3,r3,e3,Y1=v(()=>{"use strict";K();w();H1();G();L3=365.25*86400,M3=2,r3=2*L3,e3={info:"info",warning:"watch",critical:"replace"}});var y,g5=v(()=>{"use strict";K();w();g1();v5();S5();j1();Y1();m1();H1();b1();G();y=class extends g{constructor(){super(...arguments);this.compact=!1}willUpdate(H){H.has("entryId")&&(this.history=this.error=void 0);let V=`${this.entryId} ${this.battery.revision}`;!this.compact&&V!==this.requested&&this.loadHistory(V)}render(){let{battery:H,compact:V,hass:M,history:r}=this,e=new L1(M);return p`<div class="glance">
        ${s5(H,e)}
        ${V?a:[c5(H,e),h5(H,e)]}
        ${V||!r?a:p`<battery-health-chart
                .battery=${H}
                .history=${r}
                .format=${e}
              ></battery-health-chart>`}
        ${O5(H,e,V)}
      </div>
      ${V?a:this.renderFolds(e)}`}renderFolds(H){let{battery:V,error:M}=this;return p`<div class="folds">
      ${n5(V,H)} ${x5(V,H,this.hass)}
      ${l5(V)}
      ${Z5(V,H,(r,e)=>{this.call(r,e)})}
      <div role="alert">${M?Q("replace",M):a}</div>
      <button class="row" @click=${this.openReport}>
        ${c(t2)}<span class="grow">${A.report}</span>
        ${c(d2)}
      </button>
    </div>`}async loadHistory(H){this.requested=H;try{let V={type:`${O}/history`,config_entry_id:this.entryId},M=await this.hass.callWS(V);this.requested===H&&(this.history=M)}catch{this.requested=void 0}}async openReport(){let H=await this.call("get_report_link",{},!0);H&&window.open(this.hass.hassUrl(H.path),"_blank","noopener")}async call(H,V={},M=!1){this.error=void 0;try{let{response:r}=await this.hass.callWS({type:"call_service",domain:O,service:H,service_data:{config_entry_id:this.entryId,...V},return_response:M});return r}catch(r){let{message:e}=r;this.error=e?.replace("Validation error: ","")??A.noConnection;return}}};y.styles=[V1,a5],S([h({attribute:!1})],y.prototype,"hass",2),S([h({attribute:!1})],y.prototype,"battery",2),S([h({attribute:!1})],y.prototype,"entryId",2),S([h({type:Boolean})],y.prototype,"compact",2),S([T()],y.prototype,"history",2),S([T()],y.prototype,"error",2),y=S([j("battery-health-battery")],y)});var T1,f5=v(()=>{"use strict";m1();T1=class{constructor(C){this.host=C;C.addController(this)}hostConnected(){this.follow()}hostDisconnected(){this.follow()}follow(){let{hass:C,isConnected:H}=this.host;if(H&&C?.connected&&C.config.components.includes(O)){this.subscription??=this.subscribe(C);return}C?.connected&&this.subscription?.then(V=>V?.()).catch(()=>{}),this.subscription=void 0}subscribe(C){let H=new Map,V=M=>{for(let[r,e]of Object.entries(M))e?H.set(r,e):H.delete(r);this.batteries=new Map(H),this.host.requestUpdate("feed")};return C.connection.subscribeMessage(V,{type:`${O}/subscribe`},{resubscribe:!1}).catch(()=>this.subscription=void 0)}}});var y5={};b5(y5,{BatteryHealthCard:()=>F});function k5(L,C){let H=L.entities[C];if(!(H?.platform!==O||!H.device_id))return L.devices[H.device_id]?.config_entry_id??void 0}var F1,A3,F,B5=v(()=>{"use strict";K();w();g1();Y2();g5();f5();j1();Y1();m1();H1();b1();G();F1="battery-health-card",A3=["config","locale","localize","user"],F=class extends g{constructor(){super(...arguments);this.config={type:`custom:${F1}`};this.feed=new T1(this)}static getConfigForm(){return{schema:[{name:"config_entry_id",selector:{config_entry:{integration:O}}},{name:"name",selector:{text:{}}},{name:"compact",selector:{boolean:{}}}],computeLabel:({name:H})=>A.editor[H],computeHelper:({name:H})=>A.editorHelp[H]}}static getStubConfig(H){let V=Object.keys(H.entities).map(M=>k5(H,M)).find(Boolean);return V?{config_entry_id:V}:{}}setConfig(H){let V={config_entry_id:"string",name:"string",compact:"boolean"};for(let[M,r]of Object.entries(V)){let e=H[M];if(e!=null&&typeof e!==r)throw new Error(`${M} must be a ${r}`)}this.config=H}getCardSize(){return this.config.compact?3:11}getGridOptions(){return{columns:12,min_columns:9,rows:"auto"}}shouldUpdate(H){this.feed.follow();let V=H.get("hass");return H.size>1||!V||A3.some(M=>V[M]!==this.hass?.[M])}render(){return this.hass?p`<ha-card>${this.renderContent(this.hass)}</ha-card>`:a}renderContent(H){let{batteries:V}=this.feed;if(!V){let i=H.config.state==="RUNNING"&&!H.config.components.includes(O);return this.renderAbsence(i?A.none:A.loading,i)}let{config_entry_id:M,name:r}=this.config;if(!M&&V.size>1)return this.renderComparison(H,V);let e=M||[...V.keys()][0];if(!e)return this.renderAbsence(A.none,!0);let t=V.get(e);if(!t)return this.renderAbsence(A.removed,!1);if(t.stopped){let{stopped:i}=t;return this.renderAbsence(A.stopped[i],i!=="starting",t.name)}return p`${u5(t,r||t.name)}${this.renderBattery(H,e,t)}`}renderBattery(H,V,M){return p`<battery-health-battery
      .hass=${H}
      .entryId=${V}
      .battery=${M}
      ?compact=${this.config.compact}
    ></battery-health-battery>`}renderAbsence(H,V,M=A.title){let r=p`<a href="/config/integrations/integration/${O}">${A.settings}</a>`;return p`<header class="absent">
      <span class="badge">${c(M2)}</span>
      <div class="grow">
        <h2>${this.config.name||M}</h2>
        <p class="quiet" role="status">
          ${H} ${V&&this.hass?.user?.is_admin?r:a}
        </p>
      </div>
    </header>`}renderComparison(H,V){let M=e=>(e.stopped?void 0:e.priority?.rank)??Number.MAX_SAFE_INTEGER,r=[...V].sort(([,e],[,t])=>M(e)-M(t));return p`<header>
        <div class="grow">
          <h2>${this.config.name||A.title}</h2>
          ${Z(A.order,"minor")}
        </div>
      </header>
      <ol>
        ${j2(r,([e])=>e,([e,t],i)=>p`<li>${this.renderRow(H,e,t,i+1)}</li>`)}
      </ol>`}renderRow(H,V,M,r){if(M.stopped)return p`<div class="row">
        <span class="place">–</span>
        <span class="grow">
          <b>${M.name}</b><span class="minor">${A.stopped[M.stopped]}</span>
        </span>
      </div>`;let e=this.unfolded===V,{health:t,priority:i,status:d}=M,x=[X1(M),!this.config.compact&&i?.reason];return p`<button
        class="row ${d}"
        aria-expanded=${e}
        @click=${()=>this.unfolded=e?void 0:V}
      >
        <span class="place">${r}</span>
        <span class="grow">
          <span class="line">
            <b class="grow">${M.name}</b>${B1(d)}
            <b>${t?new L1(H).percent(t.soh):a}</b>
          </span>
          ${C1(t?.soh??0)}
          <span class="minor">${x.filter(Boolean).join(" \xB7 ")}</span>
        </span>
        ${c(z)}
      </button>
      ${e?this.renderBattery(H,V,M):a}`}};F.styles=[V1,o5],S([h({attribute:!1})],F.prototype,"hass",2),S([T()],F.prototype,"config",2),S([T()],F.prototype,"unfolded",2),F=S([j(F1)],F);(window.customCards??=[]).push({type:F1,name:A.title,description:A.description,preview:!0,getEntitySuggestion(L,C){let H=k5(L,C);return H?{config:{type:`custom:${F1}`,config_entry_id:H}}:null}})});var o3=["home-assistant","hc-main"].map(L=>customElements.whenDefined(L));Promise.race(o3).then(async()=>{customElements.get("battery-health-card")||await Promise.resolve().then(()=>(B5(),y5))});
/*! Bundled license information:

@lit/reactive-element/css-tag.js:
  (**
   * @license
   * Copyright 2019 Google LLC
   * SPDX-License-Identifier: BSD-3-Clause
   *)

@lit/reactive-element/reactive-element.js:
lit-html/lit-html.js:
lit-element/lit-element.js:
@lit/reactive-element/decorators/custom-element.js:
@lit/reactive-element/decorators/property.js:
@lit/reactive-element/decorators/state.js:
@lit/reactive-element/decorators/event-options.js:
@lit/reactive-element/decorators/base.js:
@lit/reactive-element/decorators/query.js:
@lit/reactive-element/decorators/query-all.js:
@lit/reactive-element/decorators/query-async.js:
@lit/reactive-element/decorators/query-assigned-nodes.js:
lit-html/directive.js:
lit-html/directives/repeat.js:
  (**
   * @license
   * Copyright 2017 Google LLC
   * SPDX-License-Identifier: BSD-3-Clause
   *)

lit-html/is-server.js:
  (**
   * @license
   * Copyright 2022 Google LLC
   * SPDX-License-Identifier: BSD-3-Clause
   *)

@lit/reactive-element/decorators/query-assigned-elements.js:
  (**
   * @license
   * Copyright 2021 Google LLC
   * SPDX-License-Identifier: BSD-3-Clause
   *)

lit-html/directive-helpers.js:
  (**
   * @license
   * Copyright 2020 Google LLC
   * SPDX-License-Identifier: BSD-3-Clause
   *)

lit-html/directives/guard.js:
lit-html/directives/style-map.js:
  (**
   * @license
   * Copyright 2018 Google LLC
   * SPDX-License-Identifier: BSD-3-Clause
   *)
*/
