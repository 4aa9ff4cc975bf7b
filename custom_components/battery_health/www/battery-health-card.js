/*! Built from frontend/. Icons: Material Design Icons, Apache-2.0. */
var n2=Object.defineProperty;var p3=Object.getOwnPropertyDescriptor;var m=(M,C,H)=>()=>{if(H)throw H[0];try{return M&&(C=M(M=0)),C}catch(V){throw H=[V],V}};var m3=(M,C)=>{for(var H in C)n2(M,H,{get:C[H],enumerable:!0})};var s=(M,C,H,V)=>{for(var L=V>1?void 0:V?p3(C,H):C,r=M.length-1,e;r>=0;r--)(e=M[r])&&(L=(V?e(C,H,L):e(L))||L);return V&&L&&n2(C,H,L),L};var A1,l2,v2,x2,Z2,s2,u2,M1,Q1,S2,c2,h2,O2,g2,f2,k2,y2,b2,w2,B2,P2,T2,F=m(()=>{A1="M13 14H11V9H13M13 18H11V16H13M1 21H23L12 2L1 21Z",l2="M13 13H11V7H13M11 15H13V17H11M15.73 3H8.27L3 8.27V15.73L8.27 21H15.73L21 15.73V8.27L15.73 3Z",v2="M14 20H6V6H14M14.67 4H13V2H7V4H5.33C4.6 4 4 4.6 4 5.33V20.67C4 21.4 4.6 22 5.33 22H14.67C15.4 22 16 21.4 16 20.67V5.33C16 4.6 15.4 4 14.67 4M21 7H19V13H21V8M21 15H19V17H21V15Z",x2="M16.67 4H15V2H9V4H7.33A1.34 1.34 0 0 0 6 5.33V20.67A1.34 1.34 0 0 0 7.33 22H16.67A1.34 1.34 0 0 0 18 20.67V5.33A1.34 1.34 0 0 0 16.67 4M12.58 15.64L12 16.17L11.42 15.64C9.36 13.77 8 12.54 8 11A2.18 2.18 0 0 1 10.2 8.8A2.4 2.4 0 0 1 12 9.63A2.4 2.4 0 0 1 13.8 8.8A2.18 2.18 0 0 1 16 11C16 12.54 14.64 13.77 12.58 15.64Z",Z2="M18 17.35L3.38 2.73L2.11 4L6 7.89V20.67A1.34 1.34 0 0 0 7.33 22H16.67A1.34 1.34 0 0 0 18 20.67V19.89L20.84 22.73L22.11 21.46M16 20H8V9.89L16 17.89M16 6V12.8L18 14.8V5.33A1.34 1.34 0 0 0 16.67 4H15V2H9V4H7.21L9.21 6Z",s2="M4 19V20H22V22H2V2H4V17C7 17 10 15 12.1 11.4C15.1 6.4 18.4 4 22 4V6C19.2 6 16.5 8.1 13.9 12.5C11.3 16.6 7.7 19 4 19Z",u2="M12 2C6.5 2 2 6.5 2 12S6.5 22 12 22 22 17.5 22 12 17.5 2 12 2M10 17L5 12L6.41 10.59L10 14.17L17.59 6.58L19 8L10 17Z",M1="M7.41,8.58L12,13.17L16.59,8.58L18,10L12,16L6,10L7.41,8.58Z",Q1="M19,3H14.82C14.4,1.84 13.3,1 12,1C10.7,1 9.6,1.84 9.18,3H5A2,2 0 0,0 3,5V19A2,2 0 0,0 5,21H19A2,2 0 0,0 21,19V5A2,2 0 0,0 19,3M12,3A1,1 0 0,1 13,4A1,1 0 0,1 12,5A1,1 0 0,1 11,4A1,1 0 0,1 12,3M5,15H8.11L9.62,12.15L10.38,17.92L14.07,13.21L15.89,15H19V19H5V15M19,13.46H16.53L13.93,10.86L11.44,14.05L10.5,7.08L7.17,13.46H5V5H7V6H17V5H19V6L19,13.46Z",S2="M6,2A2,2 0 0,0 4,4V20A2,2 0 0,0 6,22H18A2,2 0 0,0 20,20V8L14,2H6M6,4H13V9H18V20H6V4M8,12V14H16V12H8M8,16V18H13V16H8Z",c2="M5,19A1,1 0 0,0 6,20H18A1,1 0 0,0 19,19C19,18.79 18.93,18.59 18.82,18.43L13,8.35V4H11V8.35L5.18,18.43C5.07,18.59 5,18.79 5,19M6,22A3,3 0 0,1 3,19C3,18.4 3.18,17.84 3.5,17.37L9,7.81V6A1,1 0 0,1 8,5V4A2,2 0 0,1 10,2H14A2,2 0 0,1 16,4V5A1,1 0 0,1 15,6V7.81L20.5,17.37C20.82,17.84 21,18.4 21,19A3,3 0 0,1 18,22H6M13,16L14.34,14.66L16.27,18H7.73L10.39,13.39L13,16M12.5,12A0.5,0.5 0 0,1 13,12.5A0.5,0.5 0 0,1 12.5,13A0.5,0.5 0 0,1 12,12.5A0.5,0.5 0 0,1 12.5,12Z",h2="M11,18H13V16H11V18M12,2A10,10 0 0,0 2,12A10,10 0 0,0 12,22A10,10 0 0,0 22,12A10,10 0 0,0 12,2M12,20C7.59,20 4,16.41 4,12C4,7.59 7.59,4 12,4C16.41,4 20,7.59 20,12C20,16.41 16.41,20 12,20M12,6A4,4 0 0,0 8,10H10A2,2 0 0,1 12,8A2,2 0 0,1 14,10C14,12 11,11.75 11,15H13C13,12.75 16,12.5 16,10A4,4 0 0,0 12,6Z",O2="M13.5,8H12V13L16.28,15.54L17,14.33L13.5,12.25V8M13,3A9,9 0 0,0 4,12H1L4.96,16.03L9,12H6A7,7 0 0,1 13,5A7,7 0 0,1 20,12A7,7 0 0,1 13,19C11.07,19 9.32,18.21 8.06,16.94L6.64,18.36C8.27,20 10.5,21 13,21A9,9 0 0,0 22,12A9,9 0 0,0 13,3",g2="M13,9H11V7H13M13,17H11V11H13M12,2A10,10 0 0,0 2,12A10,10 0 0,0 12,22A10,10 0 0,0 22,12A10,10 0 0,0 12,2Z",f2="M4,1C2.89,1 2,1.89 2,3V7C2,8.11 2.89,9 4,9H1V11H13V9H10C11.11,9 12,8.11 12,7V3C12,1.89 11.11,1 10,1H4M4,3H10V7H4V3M14,13C12.89,13 12,13.89 12,15V19C12,20.11 12.89,21 14,21H11V23H23V21H20C21.11,21 22,20.11 22,19V15C22,13.89 21.11,13 20,13H14M3.88,13.46L2.46,14.88L4.59,17L2.46,19.12L3.88,20.54L6,18.41L8.12,20.54L9.54,19.12L7.41,17L9.54,14.88L8.12,13.46L6,15.59L3.88,13.46M14,15H20V19H14V15Z",k2="M3,6H21V8H3V6M3,11H21V13H3V11M3,16H21V18H3V16Z",y2="M14,3V5H17.59L7.76,14.83L9.17,16.24L19,6.41V10H21V3M19,19H5V5H12V3H5C3.89,3 3,3.9 3,5V19A2,2 0 0,0 5,21H19A2,2 0 0,0 21,19V12H19V19Z",b2="M13,2.03V2.05L13,4.05C17.39,4.59 20.5,8.58 19.96,12.97C19.5,16.61 16.64,19.5 13,19.93V21.93C18.5,21.38 22.5,16.5 21.95,11C21.5,6.25 17.73,2.5 13,2.03M11,2.06C9.05,2.25 7.19,3 5.67,4.26L7.1,5.74C8.22,4.84 9.57,4.26 11,4.06V2.06M4.26,5.67C3,7.19 2.25,9.04 2.05,11H4.05C4.24,9.58 4.8,8.23 5.69,7.1L4.26,5.67M2.06,13C2.26,14.96 3.03,16.81 4.27,18.33L5.69,16.9C4.81,15.77 4.24,14.42 4.06,13H2.06M7.1,18.37L5.67,19.74C7.18,21 9.04,21.79 11,22V20C9.58,19.82 8.23,19.25 7.1,18.37M12.5,7V12.25L17,14.92L16.25,16.15L11,13V7H12.5Z",w2="M22.08,11.04H20.08V4H13.05V2H11.04V4H4V11.04H2V13.05H4V20.08H11.04V22.08H13.05V20.08H20.08V13.05H22.08V11.04M18.07,18.07H13.05V16.06H11.04V18.07H6V13.05H8.03V11.04H6V6H11.04V8.03H13.05V6H18.07V11.04H16.06V13.05H18.07V18.07M13.05,12.05A1,1 0 0,1 12.05,13.05C11.5,13.05 11.04,12.6 11.04,12.05C11.04,11.5 11.5,11.04 12.05,11.04C12.6,11.04 13.05,11.5 13.05,12.05Z",B2="M6,2H18V8H18V8L14,12L18,16V16H18V22H6V16H6V16L10,12L6,8V8H6V2M16,16.5L12,12.5L8,16.5V20H16V16.5M12,11.5L16,7.5V4H8V7.5L12,11.5M10,6H14V6.75L12,8.75L10,6.75V6Z",P2="M21 13H3A1 1 0 0 0 2 14V20A1 1 0 0 0 3 21H21A1 1 0 0 0 22 20V14A1 1 0 0 0 21 13M20 19H4V15H20M21 3H3A1 1 0 0 0 2 4V10A1 1 0 0 0 3 11H21A1 1 0 0 0 22 10V4A1 1 0 0 0 21 3M20 9H4V5H20Z",T2="M22.7,19L13.6,9.9C14.5,7.6 14,4.9 12.1,3C10.1,1 7.1,0.6 4.7,1.7L9,6L6,9L1.6,4.7C0.4,7.1 0.9,10.1 2.9,12.1C4.8,14 7.5,14.5 9.8,13.6L18.9,22.7C19.3,23.1 19.9,23.1 20.3,22.7L22.6,20.4C23.1,20 23.1,19.3 22.7,19Z"});var g1,f1,z1,F2,d1,R2,T,D2,K1,q1=m(()=>{g1=globalThis,f1=g1.ShadowRoot&&(g1.ShadyCSS===void 0||g1.ShadyCSS.nativeShadow)&&"adoptedStyleSheets"in Document.prototype&&"replace"in CSSStyleSheet.prototype,z1=Symbol(),F2=new WeakMap,d1=class{constructor(C,H,V){if(this._$cssResult$=!0,V!==z1)throw Error("CSSResult is not constructable. Use `unsafeCSS` or `css` instead.");this.cssText=C,this.t=H}get styleSheet(){let C=this.o,H=this.t;if(f1&&C===void 0){let V=H!==void 0&&H.length===1;V&&(C=F2.get(H)),C===void 0&&((this.o=C=new CSSStyleSheet).replaceSync(this.cssText),V&&F2.set(H,C))}return C}toString(){return this.cssText}},R2=M=>new d1(typeof M=="string"?M:M+"",void 0,z1),T=(M,...C)=>{let H=M.length===1?M[0]:C.reduce((V,L,r)=>V+(e=>{if(e._$cssResult$===!0)return e.cssText;if(typeof e=="number")return e;throw Error("Value passed to 'css' function must be a 'css' function result: "+e+". Use 'unsafeCSS' to pass non-literal values, but take care to ensure page security.")})(L)+M[r+1],M[0]);return new d1(H,M,z1)},D2=(M,C)=>{if(f1)M.adoptedStyleSheets=C.map(H=>H instanceof CSSStyleSheet?H:H.styleSheet);else for(let H of C){let V=document.createElement("style"),L=g1.litNonce;L!==void 0&&V.setAttribute("nonce",L),V.textContent=H.cssText,M.appendChild(V)}},K1=f1?M=>M:M=>M instanceof CSSStyleSheet?(C=>{let H="";for(let V of C.cssRules)H+=V.cssText;return R2(H)})(M):M});var n3,l3,v3,x3,Z3,s3,k1,E2,u3,S3,p1,m1,y1,_2,$,n1=m(()=>{q1();q1();({is:n3,defineProperty:l3,getOwnPropertyDescriptor:v3,getOwnPropertyNames:x3,getOwnPropertySymbols:Z3,getPrototypeOf:s3}=Object),k1=globalThis,E2=k1.trustedTypes,u3=E2?E2.emptyScript:"",S3=k1.reactiveElementPolyfillSupport,p1=(M,C)=>M,m1={toAttribute(M,C){switch(C){case Boolean:M=M?u3:null;break;case Object:case Array:M=M==null?M:JSON.stringify(M)}return M},fromAttribute(M,C){let H=M;switch(C){case Boolean:H=M!==null;break;case Number:H=M===null?null:Number(M);break;case Object:case Array:try{H=JSON.parse(M)}catch{H=null}}return H}},y1=(M,C)=>!n3(M,C),_2={attribute:!0,type:String,converter:m1,reflect:!1,useDefault:!1,hasChanged:y1};Symbol.metadata??=Symbol("metadata"),k1.litPropertyMetadata??=new WeakMap;$=class extends HTMLElement{static addInitializer(C){this._$Ei(),(this.l??=[]).push(C)}static get observedAttributes(){return this.finalize(),this._$Eh&&[...this._$Eh.keys()]}static createProperty(C,H=_2){if(H.state&&(H.attribute=!1),this._$Ei(),this.prototype.hasOwnProperty(C)&&((H=Object.create(H)).wrapped=!0),this.elementProperties.set(C,H),!H.noAccessor){let V=Symbol(),L=this.getPropertyDescriptor(C,V,H);L!==void 0&&l3(this.prototype,C,L)}}static getPropertyDescriptor(C,H,V){let{get:L,set:r}=v3(this.prototype,C)??{get(){return this[H]},set(e){this[H]=e}};return{get:L,set(e){let t=L?.call(this);r?.call(this,e),this.requestUpdate(C,t,V)},configurable:!0,enumerable:!0}}static getPropertyOptions(C){return this.elementProperties.get(C)??_2}static _$Ei(){if(this.hasOwnProperty(p1("elementProperties")))return;let C=s3(this);C.finalize(),C.l!==void 0&&(this.l=[...C.l]),this.elementProperties=new Map(C.elementProperties)}static finalize(){if(this.hasOwnProperty(p1("finalized")))return;if(this.finalized=!0,this._$Ei(),this.hasOwnProperty(p1("properties"))){let H=this.properties,V=[...x3(H),...Z3(H)];for(let L of V)this.createProperty(L,H[L])}let C=this[Symbol.metadata];if(C!==null){let H=litPropertyMetadata.get(C);if(H!==void 0)for(let[V,L]of H)this.elementProperties.set(V,L)}this._$Eh=new Map;for(let[H,V]of this.elementProperties){let L=this._$Eu(H,V);L!==void 0&&this._$Eh.set(L,H)}this.elementStyles=this.finalizeStyles(this.styles)}static finalizeStyles(C){let H=[];if(Array.isArray(C)){let V=new Set(C.flat(1/0).reverse());for(let L of V)H.unshift(K1(L))}else C!==void 0&&H.push(K1(C));return H}static _$Eu(C,H){let V=H.attribute;return V===!1?void 0:typeof V=="string"?V:typeof C=="string"?C.toLowerCase():void 0}constructor(){super(),this._$Ep=void 0,this.isUpdatePending=!1,this.hasUpdated=!1,this._$Em=null,this._$Ev()}_$Ev(){this._$ES=new Promise(C=>this.enableUpdating=C),this._$AL=new Map,this._$E_(),this.requestUpdate(),this.constructor.l?.forEach(C=>C(this))}addController(C){(this._$EO??=new Set).add(C),this.renderRoot!==void 0&&this.isConnected&&C.hostConnected?.()}removeController(C){this._$EO?.delete(C)}_$E_(){let C=new Map,H=this.constructor.elementProperties;for(let V of H.keys())this.hasOwnProperty(V)&&(C.set(V,this[V]),delete this[V]);C.size>0&&(this._$Ep=C)}createRenderRoot(){let C=this.shadowRoot??this.attachShadow(this.constructor.shadowRootOptions);return D2(C,this.constructor.elementStyles),C}connectedCallback(){this.renderRoot??=this.createRenderRoot(),this.enableUpdating(!0),this._$EO?.forEach(C=>C.hostConnected?.())}enableUpdating(C){}disconnectedCallback(){this._$EO?.forEach(C=>C.hostDisconnected?.())}attributeChangedCallback(C,H,V){this._$AK(C,V)}_$ET(C,H){let V=this.constructor.elementProperties.get(C),L=this.constructor._$Eu(C,V);if(L!==void 0&&V.reflect===!0){let r=(V.converter?.toAttribute!==void 0?V.converter:m1).toAttribute(H,V.type);this._$Em=C,r==null?this.removeAttribute(L):this.setAttribute(L,r),this._$Em=null}}_$AK(C,H){let V=this.constructor,L=V._$Eh.get(C);if(L!==void 0&&this._$Em!==L){let r=V.getPropertyOptions(L),e=typeof r.converter=="function"?{fromAttribute:r.converter}:r.converter?.fromAttribute!==void 0?r.converter:m1;this._$Em=L;let t=e.fromAttribute(H,r.type);this[L]=t??this._$Ej?.get(L)??t,this._$Em=null}}requestUpdate(C,H,V,L=!1,r){if(C!==void 0){let e=this.constructor;if(L===!1&&(r=this[C]),V??=e.getPropertyOptions(C),!((V.hasChanged??y1)(r,H)||V.useDefault&&V.reflect&&r===this._$Ej?.get(C)&&!this.hasAttribute(e._$Eu(C,V))))return;this.C(C,H,V)}this.isUpdatePending===!1&&(this._$ES=this._$EP())}C(C,H,{useDefault:V,reflect:L,wrapped:r},e){V&&!(this._$Ej??=new Map).has(C)&&(this._$Ej.set(C,e??H??this[C]),r!==!0||e!==void 0)||(this._$AL.has(C)||(this.hasUpdated||V||(H=void 0),this._$AL.set(C,H)),L===!0&&this._$Em!==C&&(this._$Eq??=new Set).add(C))}async _$EP(){this.isUpdatePending=!0;try{await this._$ES}catch(H){Promise.reject(H)}let C=this.scheduleUpdate();return C!=null&&await C,!this.isUpdatePending}scheduleUpdate(){return this.performUpdate()}performUpdate(){if(!this.isUpdatePending)return;if(!this.hasUpdated){if(this.renderRoot??=this.createRenderRoot(),this._$Ep){for(let[L,r]of this._$Ep)this[L]=r;this._$Ep=void 0}let V=this.constructor.elementProperties;if(V.size>0)for(let[L,r]of V){let{wrapped:e}=r,t=this[L];e!==!0||this._$AL.has(L)||t===void 0||this.C(L,void 0,r,t)}}let C=!1,H=this._$AL;try{C=this.shouldUpdate(H),C?(this.willUpdate(H),this._$EO?.forEach(V=>V.hostUpdate?.()),this.update(H)):this._$EM()}catch(V){throw C=!1,this._$EM(),V}C&&this._$AE(H)}willUpdate(C){}_$AE(C){this._$EO?.forEach(H=>H.hostUpdated?.()),this.hasUpdated||(this.hasUpdated=!0,this.firstUpdated(C)),this.updated(C)}_$EM(){this._$AL=new Map,this.isUpdatePending=!1}get updateComplete(){return this.getUpdateComplete()}getUpdateComplete(){return this._$ES}shouldUpdate(C){return!0}update(C){this._$Eq&&=this._$Eq.forEach(H=>this._$ET(H,this[H])),this._$EM()}updated(C){}firstUpdated(C){}};$.elementStyles=[],$.shadowRootOptions={mode:"open"},$[p1("elementProperties")]=new Map,$[p1("finalized")]=new Map,S3?.({ReactiveElement:$}),(k1.reactiveElementVersions??=[]).push("2.1.2")});function q2(M,C){if(!C2(M)||!M.hasOwnProperty("raw"))throw Error("invalid template strings array");return N2!==void 0?N2.createHTML(C):C}function H1(M,C,H=M,V){if(C===f)return C;let L=V!==void 0?H._$Co?.[V]:H._$Cl,r=x1(C)?void 0:C._$litDirective$;return L?.constructor!==r&&(L?._$AO?.(!1),r===void 0?L=void 0:(L=new r(M),L._$AT(M,H,V)),V!==void 0?(H._$Co??=[])[V]=L:H._$Cl=L),L!==void 0&&(C=H1(M,L._$AS(M,C.values),L,V)),C}var X1,$2,b1,N2,Y1,N,J1,c3,C1,v1,x1,C2,z2,j1,l1,W2,I2,Y,U2,G2,K2,H2,a,c,i0,f,A,Q2,J,j2,Z1,w1,r1,V1,B1,P1,T1,F1,X2,h3,Y2,W=m(()=>{X1=globalThis,$2=M=>M,b1=X1.trustedTypes,N2=b1?b1.createPolicy("lit-html",{createHTML:M=>M}):void 0,Y1="$lit$",N=`lit$${Math.random().toFixed(9).slice(2)}$`,J1="?"+N,c3=`<${J1}>`,C1=document,v1=()=>C1.createComment(""),x1=M=>M===null||typeof M!="object"&&typeof M!="function",C2=Array.isArray,z2=M=>C2(M)||typeof M?.[Symbol.iterator]=="function",j1=`[ 	
\f\r]`,l1=/<(?:(!--|\/[^a-zA-Z])|(\/?[a-zA-Z][^>\s]*)|(\/?$))/g,W2=/-->/g,I2=/>/g,Y=RegExp(`>|${j1}(?:([^\\s"'>=/]+)(${j1}*=${j1}*(?:[^ 	
\f\r"'\`<>=]|("|')|))|$)`,"g"),U2=/'/g,G2=/"/g,K2=/^(?:script|style|textarea|title)$/i,H2=M=>(C,...H)=>({_$litType$:M,strings:C,values:H}),a=H2(1),c=H2(2),i0=H2(3),f=Symbol.for("lit-noChange"),A=Symbol.for("lit-nothing"),Q2=new WeakMap,J=C1.createTreeWalker(C1,129);j2=(M,C)=>{let H=M.length-1,V=[],L,r=C===2?"<svg>":C===3?"<math>":"",e=l1;for(let t=0;t<H;t++){let i=M[t],d,n,p=-1,v=0;for(;v<i.length&&(e.lastIndex=v,n=e.exec(i),n!==null);)v=e.lastIndex,e===l1?n[1]==="!--"?e=W2:n[1]!==void 0?e=I2:n[2]!==void 0?(K2.test(n[2])&&(L=RegExp("</"+n[2],"g")),e=Y):n[3]!==void 0&&(e=Y):e===Y?n[0]===">"?(e=L??l1,p=-1):n[1]===void 0?p=-2:(p=e.lastIndex-n[2].length,d=n[1],e=n[3]===void 0?Y:n[3]==='"'?G2:U2):e===G2||e===U2?e=Y:e===W2||e===I2?e=l1:(e=Y,L=void 0);let x=e===Y&&M[t+1].startsWith("/>")?" ":"";r+=e===l1?i+c3:p>=0?(V.push(d),i.slice(0,p)+Y1+i.slice(p)+N+x):i+N+(p===-2?t:x)}return[q2(M,r+(M[H]||"<?>")+(C===2?"</svg>":C===3?"</math>":"")),V]},Z1=class M{constructor({strings:C,_$litType$:H},V){let L;this.parts=[];let r=0,e=0,t=C.length-1,i=this.parts,[d,n]=j2(C,H);if(this.el=M.createElement(d,V),J.currentNode=this.el.content,H===2||H===3){let p=this.el.content.firstChild;p.replaceWith(...p.childNodes)}for(;(L=J.nextNode())!==null&&i.length<t;){if(L.nodeType===1){if(L.hasAttributes())for(let p of L.getAttributeNames())if(p.endsWith(Y1)){let v=n[e++],x=L.getAttribute(p).split(N),Z=/([.?@])?(.*)/.exec(v);i.push({type:1,index:r,name:Z[2],strings:x,ctor:Z[1]==="."?B1:Z[1]==="?"?P1:Z[1]==="@"?T1:V1}),L.removeAttribute(p)}else p.startsWith(N)&&(i.push({type:6,index:r}),L.removeAttribute(p));if(K2.test(L.tagName)){let p=L.textContent.split(N),v=p.length-1;if(v>0){L.textContent=b1?b1.emptyScript:"";for(let x=0;x<v;x++)L.append(p[x],v1()),J.nextNode(),i.push({type:2,index:++r});L.append(p[v],v1())}}}else if(L.nodeType===8)if(L.data===J1)i.push({type:2,index:r});else{let p=-1;for(;(p=L.data.indexOf(N,p+1))!==-1;)i.push({type:7,index:r}),p+=N.length-1}r++}}static createElement(C,H){let V=C1.createElement("template");return V.innerHTML=C,V}};w1=class{constructor(C,H){this._$AV=[],this._$AN=void 0,this._$AD=C,this._$AM=H}get parentNode(){return this._$AM.parentNode}get _$AU(){return this._$AM._$AU}u(C){let{el:{content:H},parts:V}=this._$AD,L=(C?.creationScope??C1).importNode(H,!0);J.currentNode=L;let r=J.nextNode(),e=0,t=0,i=V[0];for(;i!==void 0;){if(e===i.index){let d;i.type===2?d=new r1(r,r.nextSibling,this,C):i.type===1?d=new i.ctor(r,i.name,i.strings,this,C):i.type===6&&(d=new F1(r,this,C)),this._$AV.push(d),i=V[++t]}e!==i?.index&&(r=J.nextNode(),e++)}return J.currentNode=C1,L}p(C){let H=0;for(let V of this._$AV)V!==void 0&&(V.strings!==void 0?(V._$AI(C,V,H),H+=V.strings.length-2):V._$AI(C[H])),H++}},r1=class M{get _$AU(){return this._$AM?._$AU??this._$Cv}constructor(C,H,V,L){this.type=2,this._$AH=A,this._$AN=void 0,this._$AA=C,this._$AB=H,this._$AM=V,this.options=L,this._$Cv=L?.isConnected??!0}get parentNode(){let C=this._$AA.parentNode,H=this._$AM;return H!==void 0&&C?.nodeType===11&&(C=H.parentNode),C}get startNode(){return this._$AA}get endNode(){return this._$AB}_$AI(C,H=this){C=H1(this,C,H),x1(C)?C===A||C==null||C===""?(this._$AH!==A&&this._$AR(),this._$AH=A):C!==this._$AH&&C!==f&&this._(C):C._$litType$!==void 0?this.$(C):C.nodeType!==void 0?this.T(C):z2(C)?this.k(C):this._(C)}O(C){return this._$AA.parentNode.insertBefore(C,this._$AB)}T(C){this._$AH!==C&&(this._$AR(),this._$AH=this.O(C))}_(C){this._$AH!==A&&x1(this._$AH)?this._$AA.nextSibling.data=C:this.T(C1.createTextNode(C)),this._$AH=C}$(C){let{values:H,_$litType$:V}=C,L=typeof V=="number"?this._$AC(C):(V.el===void 0&&(V.el=Z1.createElement(q2(V.h,V.h[0]),this.options)),V);if(this._$AH?._$AD===L)this._$AH.p(H);else{let r=new w1(L,this),e=r.u(this.options);r.p(H),this.T(e),this._$AH=r}}_$AC(C){let H=Q2.get(C.strings);return H===void 0&&Q2.set(C.strings,H=new Z1(C)),H}k(C){C2(this._$AH)||(this._$AH=[],this._$AR());let H=this._$AH,V,L=0;for(let r of C)L===H.length?H.push(V=new M(this.O(v1()),this.O(v1()),this,this.options)):V=H[L],V._$AI(r),L++;L<H.length&&(this._$AR(V&&V._$AB.nextSibling,L),H.length=L)}_$AR(C=this._$AA.nextSibling,H){for(this._$AP?.(!1,!0,H);C!==this._$AB;){let V=$2(C).nextSibling;$2(C).remove(),C=V}}setConnected(C){this._$AM===void 0&&(this._$Cv=C,this._$AP?.(C))}},V1=class{get tagName(){return this.element.tagName}get _$AU(){return this._$AM._$AU}constructor(C,H,V,L,r){this.type=1,this._$AH=A,this._$AN=void 0,this.element=C,this.name=H,this._$AM=L,this.options=r,V.length>2||V[0]!==""||V[1]!==""?(this._$AH=Array(V.length-1).fill(new String),this.strings=V):this._$AH=A}_$AI(C,H=this,V,L){let r=this.strings,e=!1;if(r===void 0)C=H1(this,C,H,0),e=!x1(C)||C!==this._$AH&&C!==f,e&&(this._$AH=C);else{let t=C,i,d;for(C=r[0],i=0;i<r.length-1;i++)d=H1(this,t[V+i],H,i),d===f&&(d=this._$AH[i]),e||=!x1(d)||d!==this._$AH[i],d===A?C=A:C!==A&&(C+=(d??"")+r[i+1]),this._$AH[i]=d}e&&!L&&this.j(C)}j(C){C===A?this.element.removeAttribute(this.name):this.element.setAttribute(this.name,C??"")}},B1=class extends V1{constructor(){super(...arguments),this.type=3}j(C){this.element[this.name]=C===A?void 0:C}},P1=class extends V1{constructor(){super(...arguments),this.type=4}j(C){this.element.toggleAttribute(this.name,!!C&&C!==A)}},T1=class extends V1{constructor(C,H,V,L,r){super(C,H,V,L,r),this.type=5}_$AI(C,H=this){if((C=H1(this,C,H,0)??A)===f)return;let V=this._$AH,L=C===A&&V!==A||C.capture!==V.capture||C.once!==V.once||C.passive!==V.passive,r=C!==A&&(V===A||L);L&&this.element.removeEventListener(this.name,this,V),r&&this.element.addEventListener(this.name,this,C),this._$AH=C}handleEvent(C){typeof this._$AH=="function"?this._$AH.call(this.options?.host??this.element,C):this._$AH.handleEvent(C)}},F1=class{constructor(C,H,V){this.element=C,this.type=6,this._$AN=void 0,this._$AM=H,this.options=V}get _$AU(){return this._$AM._$AU}_$AI(C){H1(this,C)}},X2={M:Y1,P:N,A:J1,C:1,L:j2,R:w1,D:z2,V:H1,I:r1,H:V1,N:P1,U:T1,B:B1,F:F1},h3=X1.litHtmlPolyfillSupport;h3?.(Z1,r1),(X1.litHtmlVersions??=[]).push("3.3.3");Y2=(M,C,H)=>{let V=H?.renderBefore??C,L=V._$litPart$;if(L===void 0){let r=H?.renderBefore??null;V._$litPart$=L=new r1(C.insertBefore(v1(),r),r,void 0,H??{})}return L._$AI(M),L}});var V2,b,O3,J2=m(()=>{n1();n1();W();W();V2=globalThis,b=class extends ${constructor(){super(...arguments),this.renderOptions={host:this},this._$Do=void 0}createRenderRoot(){let C=super.createRenderRoot();return this.renderOptions.renderBefore??=C.firstChild,C}update(C){let H=this.render();this.hasUpdated||(this.renderOptions.isConnected=this.isConnected),super.update(C),this._$Do=Y2(H,this.renderRoot,this.renderOptions)}connectedCallback(){super.connectedCallback(),this._$Do?.setConnected(!0)}disconnectedCallback(){super.disconnectedCallback(),this._$Do?.setConnected(!1)}render(){return f}};b._$litElement$=!0,b.finalized=!0,V2.litElementHydrateSupport?.({LitElement:b});O3=V2.litElementPolyfillSupport;O3?.({LitElement:b});(V2.litElementVersions??=[]).push("4.2.2")});var C5=m(()=>{});var k=m(()=>{n1();W();J2();C5()});var U,H5=m(()=>{U=M=>(C,H)=>{H!==void 0?H.addInitializer(()=>{customElements.define(M,C)}):customElements.define(M,C)}});function O(M){return(C,H)=>typeof H=="object"?f3(M,C,H):((V,L,r)=>{let e=L.hasOwnProperty(r);return L.constructor.createProperty(r,V),e?Object.getOwnPropertyDescriptor(L,r):void 0})(M,C,H)}var g3,f3,L2=m(()=>{n1();g3={attribute:!0,type:String,converter:m1,reflect:!1,hasChanged:y1},f3=(M=g3,C,H)=>{let{kind:V,metadata:L}=H,r=globalThis.litPropertyMetadata.get(L);if(r===void 0&&globalThis.litPropertyMetadata.set(L,r=new Map),V==="setter"&&((M=Object.create(M)).wrapped=!0),r.set(H.name,M),V==="accessor"){let{name:e}=H;return{set(t){let i=C.get.call(this);C.set.call(this,t),this.requestUpdate(e,i,M,!0,t)},init(t){return t!==void 0&&this.C(e,void 0,M,t),t}}}if(V==="setter"){let{name:e}=H;return function(t){let i=this[e];C.call(this,t),this.requestUpdate(e,i,M,!0,t)}}throw Error("Unsupported decorator location: "+V)}});function R(M){return O({...M,state:!0,attribute:!1})}var V5=m(()=>{L2();});var L5=m(()=>{});var e1=m(()=>{});var M5=m(()=>{e1();});var r5=m(()=>{e1();});var e5=m(()=>{e1();});var t5=m(()=>{e1();});var i5=m(()=>{e1();});var s1=m(()=>{H5();L2();V5();L5();M5();r5();e5();t5();i5()});var t1,G,E,u1=m(()=>{t1={ATTRIBUTE:1,CHILD:2,PROPERTY:3,BOOLEAN_ATTRIBUTE:4,EVENT:5,ELEMENT:6},G=M=>(...C)=>({_$litDirective$:M,values:C}),E=class{constructor(C){}get _$AU(){return this._$AM._$AU}_$AT(C,H,V){this._$Ct=C,this._$AM=H,this._$Ci=V}_$AS(C,H){return this.update(C,H)}update(C,H){return this.render(...H)}}});var k3,D1,o5=m(()=>{W();u1();k3={},D1=G(class extends E{constructor(){super(...arguments),this.ot=k3}render(M,C){return C()}update(M,[C,H]){if(Array.isArray(C)){if(Array.isArray(this.ot)&&this.ot.length===C.length&&C.every((V,L)=>V===this.ot[L]))return f}else if(this.ot===C)return f;return this.ot=Array.isArray(C)?Array.from(C):C,this.render(C,H)}})});var M2=m(()=>{o5()});var y3,a5,A5,i1,Q,b3,d5,p5,E1,m5=m(()=>{W();({I:y3}=X2),a5=M=>M,A5=()=>document.createComment(""),i1=(M,C,H)=>{let V=M._$AA.parentNode,L=C===void 0?M._$AB:C._$AA;if(H===void 0){let r=V.insertBefore(A5(),L),e=V.insertBefore(A5(),L);H=new y3(r,e,M,M.options)}else{let r=H._$AB.nextSibling,e=H._$AM,t=e!==M;if(t){let i;H._$AQ?.(M),H._$AM=M,H._$AP!==void 0&&(i=M._$AU)!==e._$AU&&H._$AP(i)}if(r!==L||t){let i=H._$AA;for(;i!==r;){let d=a5(i).nextSibling;a5(V).insertBefore(i,L),i=d}}}return H},Q=(M,C,H=M)=>(M._$AI(C,H),M),b3={},d5=(M,C=b3)=>M._$AH=C,p5=M=>M._$AH,E1=M=>{M._$AR(),M._$AA.remove()}});var n5,_1,l5=m(()=>{W();u1();m5();n5=(M,C,H)=>{let V=new Map;for(let L=C;L<=H;L++)V.set(M[L],L);return V},_1=G(class extends E{constructor(M){if(super(M),M.type!==t1.CHILD)throw Error("repeat() can only be used in text expressions")}dt(M,C,H){let V;H===void 0?H=C:C!==void 0&&(V=C);let L=[],r=[],e=0;for(let t of M)L[e]=V?V(t,e):e,r[e]=H(t,e),e++;return{values:r,keys:L}}render(M,C,H){return this.dt(M,C,H).values}update(M,[C,H,V]){let L=p5(M),{values:r,keys:e}=this.dt(C,H,V);if(!Array.isArray(L))return this.ut=e,r;let t=this.ut??=[],i=[],d,n,p=0,v=L.length-1,x=0,Z=r.length-1;for(;p<=v&&x<=Z;)if(L[p]===null)p++;else if(L[v]===null)v--;else if(t[p]===e[x])i[x]=Q(L[p],r[x]),p++,x++;else if(t[v]===e[Z])i[Z]=Q(L[v],r[Z]),v--,Z--;else if(t[p]===e[Z])i[Z]=Q(L[p],r[Z]),i1(M,i[Z+1],L[p]),p++,Z--;else if(t[v]===e[x])i[x]=Q(L[v],r[x]),i1(M,L[p],L[v]),v--,x++;else if(d===void 0&&(d=n5(e,x,Z),n=n5(t,p,v)),d.has(t[p]))if(d.has(t[v])){let u=n.get(e[x]),y=u!==void 0?L[u]:null;if(y===null){let X=i1(M,L[p]);Q(X,r[x]),i[x]=X}else i[x]=Q(y,r[x]),i1(M,L[p],y),L[u]=null;x++}else E1(L[v]),v--;else E1(L[p]),p++;for(;x<=Z;){let u=i1(M,i[Z+1]);Q(u,r[x]),i[x++]=u}for(;p<=v;){let u=L[p++];u!==null&&E1(u)}return this.ut=e,d5(M,i),f}})});var r2=m(()=>{l5()});var v5,x5=m(()=>{W();u1();v5=G(class extends E{constructor(M){if(super(M),M.type!==t1.ATTRIBUTE||M.name!=="class"||M.strings?.length>2)throw Error("`classMap()` can only be used in the `class` attribute and must be the only part in the attribute.")}render(M){return" "+Object.keys(M).filter(C=>M[C]).join(" ")+" "}update(M,[C]){if(this.st===void 0){this.st=new Set,M.strings!==void 0&&(this.nt=new Set(M.strings.join(" ").split(/\s/).filter(V=>V!=="")));for(let V in C)C[V]&&!this.nt?.has(V)&&this.st.add(V);return this.render(C)}let H=M.element.classList;for(let V of this.st)V in C||(H.remove(V),this.st.delete(V));for(let V in C){let L=!!C[V];L===this.st.has(V)||this.nt?.has(V)||(L?(H.add(V),this.st.add(V)):(H.remove(V),this.st.delete(V)))}return f}})});var Z5=m(()=>{x5()});var s5,w3,L1,u5=m(()=>{W();u1();s5="important",w3=" !"+s5,L1=G(class extends E{constructor(M){if(super(M),M.type!==t1.ATTRIBUTE||M.name!=="style"||M.strings?.length>2)throw Error("The `styleMap` directive must be used in the `style` attribute and must be the only part in the attribute.")}render(M){return Object.keys(M).reduce((C,H)=>{let V=M[H];return V==null?C:C+`${H=H.includes("-")?H:H.replace(/(?:^(webkit|moz|ms|o)|)(?=[A-Z])/g,"-$&").toLowerCase()}:${V};`},"")}update(M,[C]){let{style:H}=M.element;if(this.ft===void 0)return this.ft=new Set(Object.keys(C)),this.render(C);for(let V of this.ft)C[V]==null&&(this.ft.delete(V),V.includes("-")?H.removeProperty(V):H[V]=null);for(let V in C){let L=C[V];if(L!=null){this.ft.add(V);let r=typeof L=="string"&&L.endsWith(w3);V.includes("-")||r?H.setProperty(V,r?L.slice(0,-11):L,r?s5:""):H[V]=L}}return f}})});var $1=m(()=>{u5()});var N1,S5=m(()=>{"use strict";N1=class{constructor({weeks:C,others_mv:H},{course_mv:V}){this.first=Math.min(...C),this.last=Math.max(...C),this.own=C.flatMap((n,p)=>{let v=V[p];return v==null?[]:[[n,v]]}),this.outline=[...H.map(([n,,p])=>[n,p]),...H.map(([n,p])=>[n,p]).reverse()];let L=[-1,1,...[...this.own,...this.outline].map(([,n])=>n)],[r,e]=[Math.min(...L),Math.max(...L)],t=5*Math.ceil((e-r)/3/5),i=Math.floor(r/t),d=Math.ceil(e/t)-i+1;this.levels=Array.from({length:d},(n,p)=>(i+p)*t)}y(C){let[H,V]=[Math.min(...this.levels),Math.max(...this.levels)];return 100*(V-C)/(V-H)}line(){return this.points(this.own)}others(){return this.points(this.outline)}points(C){let H=V=>100*(V-this.first)/(this.last-this.first);return C.map(([V,L])=>`${H(V).toFixed(1)},${this.y(L).toFixed(1)}`).join(" ")}}});var h5,c5=m(()=>{h5={common:{card_ageing:"What is ageing it",card_ageing_help:"Shares of its recent wear, from a model of this kind of battery.",card_ask_admin:"An administrator can fix this under Repairs.",card_backfill:"Reading past data: {done}",card_bank:"Modules and cells",card_basis_entered:"Typed in by the owner",card_basis_measured:"Measured",card_basis_modelled:"Estimated from age and use",card_basis_soc:"From the battery's charge gauge",card_battery:"Battery",card_battery_help:"Leave empty to compare all batteries.",card_below:"below {soh}",card_calibration:"A calibration is due",card_calibration_deep_discharge:`Set the inverter's reserve to {soc} % for a day, and put it back when this notice changes. There is little backup meanwhile. The blueprint "calibrate when it is due" can do it for you.`,card_calibration_full_charge:'Raise the charge limit to 100 %, or charge from the grid once. The blueprint "calibrate when it is due" can raise the limit for you, and put it back.',card_cancel:"Cancel",card_cancel_check_consequence:"The test cannot be resumed. If it has emptied the battery, there will be no backup in a power cut until it has been charged again.",card_cancel_check_no:"Keep testing",card_cancel_check_question:"Cancel the capacity test?",card_cancel_check_yes:"Cancel the test",card_capacity:"Capacity",card_capacity_help:"The energy that the battery holds from full to empty, beside its rating. Both are counted at the nominal voltage, so it may deliver a little more. The inverter may keep some of it in reserve.",card_cell_deviation:"Deviation of {place}: {deviation} mV",card_cells:"Cells",card_cells_choose:"Tap a cell, or use the arrow keys, to see its course.",card_cells_help:"Each square is a cell in the latest discharge. Orange lies below the middle cell and blue above, by up to {scale} mV. Only a red one is a weak spot: a cell with a long link always reads a little low.",card_chart:"State of health over time. Use the arrow keys to read the values.",card_check:"Check the battery",card_check_capacity_help:"From full to empty, in about 10 hours, or a day and a half for lead-acid. The best measurement there is.",card_check_note:"You will be told each step. Battery Health never controls the inverter itself.",card_check_quick_help:"About half an hour. Looks for early signs of wear, and does not measure capacity.",card_claims:"The battery itself claims {soh}",card_compact:"Compact layout",card_course_help:"The line is this cell against the middle one, week by week. The band holds all cells that are no weak spot.",card_curve:"Voltage of a cell from full to empty",card_curve_first:"First, {date}",card_curve_help:"The voltage of one cell at rest, from full (0 % of the rated capacity taken out) to empty. The sooner a curve falls, the less the battery holds. A solid line was counted, and a dashed line is inferred.",card_curve_latest:"Latest, {date}",card_cycles:"Full cycles",card_cycles_help:"All discharges added up: two half discharges make one full cycle. Cycles from before the first reading count only if you enter them in the battery's settings.",card_cycles_since:"since {date}",card_description:"How healthy your home battery is, and how long it should last.",card_end_of_life:"End of life",card_end_of_life_help:"When the state of health should fall below {limit} at the present pace, with the likely range. The battery still works after that, but holds less.",card_estimate:"Estimate",card_evidence:"The evidence",card_explain:"What does this mean?",card_fade:"It loses about {points} points of health a year.",card_fade_growing:"It loses about {points} points of health a year, and that is speeding up.",card_forecast:"Forecast",card_hints:"For a surer figure",card_in_all:"in all",card_likely:"Likely {range}",card_likely_reached:"Likely past",card_loading:"Loading\u2026",card_loss_above_rating:"Together that is more than the rating, which sound cells often exceed.",card_loss_holds:"Still there",card_loss_imbalance:"Out of balance (can come back)",card_loss_weak_cell:"A weak cell (lasting)",card_loss_wear:"Wear (lasting)",card_measured:"The latest measurement gave {soh} on {date}.",card_method:"Method: {method}",card_methods:"Results by method",card_mode_charging:"Charging",card_mode_discharging:"Discharging",card_mode_holding:"Holding",card_modules_help:"Each module's state of health, with its likely range: what it would deliver alone, over its own rating.",card_modules_unmeasured:"The modules' own state of health is not known. It takes a few deep discharges, with each module's current or, in series, its voltages.",card_name:"Name",card_no_connection:"There is no connection to Home Assistant.",card_no_odd_units:"None is known to stand out.",card_none:"No battery has been set up yet.",card_not_in_sight:"Not in sight",card_odd:"stands out",card_of_rated:"of {rated}",card_offline:"Offline",card_offline_help:"The battery is not answering. These are the last known figures.",card_or_later:"{date} or later",card_order:"In the order in which to use them",card_packs:"Modules",card_reached:"Reached",card_reached_by:"by {date}",card_refused:"The batteries could not be loaded. Trying again shortly.",card_removed:"This battery has been removed. Edit the card to choose another.",card_repairs:"Open Repairs",card_report:"Open the report",card_settings:"Open the integration",card_since:"Since {date}",card_soh:"State of health",card_soh_help:"State of health is how much the battery holds now, as a share of its rated capacity. The true figure lies in the likely range nine times out of ten. A battery's own claim is often too high, so we do not go by it.",card_soh_on:"State of health on {date}",card_start:"Start",card_start_check_consequence:"The test runs the battery empty. There will be no backup in a power cut until it has been charged again.",card_start_check_no:"Not now",card_start_check_question:"Start the capacity test?",card_start_check_yes:"Start the test",card_status_good:"Good",card_status_learning:"Learning",card_status_replace:"Replace",card_status_setup:"Check set-up",card_status_silent:"No news",card_status_watch:"Watch",card_step_waits:"The step goes on until the readings show that it is met.",card_stopped_disabled:"This battery is disabled.",card_stopped_failed:"This battery could not be started.",card_stopped_starting:"Starting\u2026",card_title:"Battery health",card_until:"Until {time}",card_usual:"Usual",card_warning:"Warning",card_warranty:"Warranty"}}});var g,S1=m(()=>{"use strict";g="battery_health"});function o(M,C={}){return(O5[`component.${g}.common.card_${M}`]??h5.common[`card_${M}`]).replace(/\{(\w+)\}/g,(V,L)=>C[L]??"")}async function g5(M,C){let{message:H,translation_key:V,translation_placeholders:L}=C,r=V&&await M.loadBackendTranslation("exceptions",g);return r&&r(`component.${g}.exceptions.${V}.message`,L)||(H??o("no_connection"))}async function f5(M){let{resources:C}=await M.callWS({type:"frontend/get_translations",language:M.locale.language,category:"common",integration:[g]});O5=C}var O5,w=m(()=>{"use strict";c5();S1();O5={}});function S(M){return a`<svg class="icon" viewBox="0 0 24 24" aria-hidden="true"><path d=${M} /></svg>`}function W1(M){return a`<span class="chip ${M}"> ${S(k5[M])}${o(`status_${M}`)} </span>`}function B(M,C,H=k5[M]){return a`<div class="notice ${M}">
    ${S(H)}
    <div>${C}</div>
  </div>`}function I(M,C,H,V=A,L=!1){return a`<details ?open=${L}>
    <summary class="row">
      ${S(M)}<span class="grow">${C}</span>${V}${S(M1)}
    </summary>
    <div class="folded">${H}</div>
  </details>`}function z(M){let C=`${Math.min(100,Math.max(0,M))}%`;return a`<span class="bar" aria-hidden="true"
    ><span style=${L1({width:C})}></span
  ></span>`}function l(M,C=""){return M?a`<p class=${C}>${M.replace(/(\d) (?=[%°]|m?[AVW]\b|mΩ)/g,"$1\xA0")}</p>`:A}var k5,D=m(()=>{"use strict";F();k();$1();w();k5={info:g2,learning:b2,good:u2,watch:A1,replace:l2,setup:T2}});function y5(M,C,H,V){let{modules:L,further_spots:r}=M;if(!L.length&&!C)return A;let e=C?.rows.flatMap(({cells:d})=>d.filter(({odd:n})=>n))??[],t=L.some(({odd:d})=>d)||e.length>0,i=a`<span class="chip watch">${S(A1)}${o("odd")}</span>`;return I(P2,o(C?L.length?"bank":"cells":"packs"),a`<div class="bank">
      ${L.length?P3(M,V):A}
      ${C?T3(C,H,V):A}
      ${r.map(d=>B("watch",l(d)))}
      ${l(!t&&o("no_odd_units"))}
    </div>`,t?i:A,t)}function P3({modules:M,grade_help:C},H){let V=({name:r,serial:e,band:t,grade:i,offline:d,odd:n})=>{let p=a`<span role="img" aria-label=${o("odd")}>${S(A1)}</span>`,v=t&&a`<span class="value">${H.percent(t[0])}</span>${z(t[0])}
        <span class="minor">${H.percentRange(t[1],t[2])}</span>`;return a`<li class=${n?"replace":""} title=${e??A}>
      <span class="name quiet"><span class="grow">${r}</span>${n?p:A}</span>
      ${d?a`<b>${o("offline")}</b>`:v} ${i?a`<b>${i}</b>`:A}
    </li>`},L=M.some(({band:r})=>r);return a`<ul class="modules">
      ${M.map(V)}
    </ul>
    ${l(o(L?"modules_help":"modules_unmeasured"),"minor")}
    ${l(M.some(({grade:r})=>r)&&C,"minor")}`}function T3(M,{place:C,choose:H},V){let{rows:L,columns:r,wrapped:e}=M,t=L.flatMap(u=>u.cells),i=t.find(u=>u.place===C)??M.focus,d=({number:u,place:y,shade:X,odd:O1})=>a`<i
      class=${v5({odd:O1,high:X>0,chosen:y===i.place})}
      style=${L1({"--shade":`${100*Math.abs(X)}%`})}
      title=${y}
      @click=${()=>{H(y)}}
      >${O1||y===i.place?u:A}</i
    >`,n=u=>{let y={ArrowLeft:-1,ArrowRight:1,ArrowUp:-r,ArrowDown:r};if(!(u.key in y))return;u.preventDefault();let X=t.findIndex(O1=>O1.place===i.place);H((t[X+y[u.key]]??i).place)},p=Array.from({length:r},(u,y)=>a`<small>${y+1}</small>`),x=(i.deviation_mv>0?"+":"")+V.number(i.deviation_mv),Z=o("cell_deviation",{place:i.place,deviation:x});return a`<div
      class="cells"
      style=${L1({"--columns":r})}
      role="img"
      aria-label=${o("cells_choose")}
      tabindex="0"
      @keydown=${n}
    >
      ${e?A:a`<b></b>${p}`}
      ${L.map(u=>a`<b>${u.label}</b>${u.cells.map(d)}`)}
    </div>
    ${l(`${o("cells_help",{scale:V.number(M.scale_mv)})} ${o("cells_choose")}`,"minor")}
    <section>
      <h3><span role="status">${Z}${i.grade?` (${i.grade})`:A}</span></h3>
      ${M.weeks.length>1?F3(M,i,V):A}
    </section>`}function F3(M,C,H){let V=new N1(M,C);return a`<figure>
      <svg role="img" aria-label=${o("course_help")}>
        ${V.levels.map(L=>c`
          <line class="grid" x2="100%" y1="${V.y(L)}%" y2="${V.y(L)}%" />
          <text x="-6" y="${V.y(L)}%" dy="4" text-anchor="end">${H.quantity(L,"mV",0)}</text>`)}
        <text y="100%" dy="16">${H.day(V.first)}</text>
        <text x="100%" y="100%" dy="16" text-anchor="end">${H.day(V.last)}</text>
        <svg viewBox="0 0 100 100" preserveAspectRatio="none">
          <polygon class="band" points=${V.others()} />
          <polyline class="soh ${C.odd?"odd":""}" points=${V.line()} />
        </svg>
      </svg>
    </figure>
    ${l(o("course_help"),"minor")}`}var b5=m(()=>{"use strict";F();k();Z5();$1();S5();D();w()});var w5,B5=m(()=>{"use strict";k();w5=T`
  .bank {
    display: flex;
    flex-direction: column;
    gap: var(--ha-space-3);
  }
  /* Sixteen cells in a row need the whole width of a phone. */
  .folded:has(> .bank) {
    padding-inline-start: var(--ha-space-4);
  }
  .modules {
    display: grid;
    grid-template-columns: repeat(auto-fill, minmax(72px, 1fr));
    gap: var(--ha-space-1);
  }
  .modules li {
    display: flex;
    flex-direction: column;
    padding: var(--ha-space-1) var(--ha-space-2);
    border: 1px solid var(--tone, var(--divider-color));
    border-radius: var(--ha-border-radius-md);
  }
  .modules .name {
    display: flex;
    align-items: center;
  }
  .modules .icon {
    display: block;
    width: 16px;
    height: 16px;
    color: var(--tone);
  }
  .cells {
    display: grid;
    grid-template-columns: fit-content(20%) repeat(var(--columns), minmax(0, 1fr));
    align-items: center;
    gap: 2px;
    color: var(--secondary-text-color);
    font-size: 10px;
    text-align: center;
    direction: ltr;
  }
  .cells:focus-visible {
    outline-offset: 4px;
  }
  .cells b {
    grid-column: 1;
    overflow: hidden;
    text-align: end;
    text-overflow: ellipsis;
    white-space: nowrap;
  }
  .cells small {
    font-size: inherit;
  }
  .cells i {
    --tone: var(--warning-color);
    display: grid;
    place-content: center;
    height: 22px;
    border-radius: 3px;
    background: color-mix(
      in srgb,
      var(--tone) var(--shade),
      color-mix(in srgb, var(--primary-text-color) 10%, var(--card-background-color))
    );
    color: var(--primary-text-color);
    font-style: normal;
    font-weight: bold;
    cursor: pointer;
  }
  .cells .high {
    --tone: var(--info-color);
  }
  .cells .odd {
    background: var(--error-color);
    color: white;
  }
  .cells .chosen {
    outline: 2px solid var(--primary-text-color);
  }
  .bank h3::first-letter {
    text-transform: uppercase;
  }
  .bank figure {
    margin-inline: 48px 0;
  }
  .bank figure > svg {
    height: 100px;
  }
  /* The outline keeps the band visible where the cells are level. */
  .bank .band {
    stroke: var(--primary-color);
    stroke-width: 4;
    vector-effect: non-scaling-stroke;
    opacity: 0.3;
  }
  .soh.odd {
    stroke: var(--error-color);
  }
`});var P5,T5=m(()=>{"use strict";k();P5=T`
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
    flex-wrap: wrap;
    gap: var(--ha-space-2);
  }
  .ask {
    display: grid;
    margin: calc(-1 * var(--ha-space-3));
    padding: var(--ha-space-3);
    color: var(--secondary-text-color);
  }
  .term {
    text-decoration: underline dotted;
    text-underline-offset: 3px;
  }
  .facts > [aria-expanded="true"] {
    box-shadow: inset 0 0 0 1px var(--secondary-text-color);
  }
  .facts > button {
    /* A tile is as wide as its longest word, and moves to a new row if it must. */
    display: grid;
    flex: 1 1 0;
    align-content: start;
    padding: var(--ha-space-2);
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
    grid-template-columns: minmax(0, 1fr);
    min-width: 0;
    overflow-wrap: break-word;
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
  .answer {
    display: grid;
    gap: var(--ha-space-3);
    outline: none;
  }
  summary::-webkit-details-marker {
    display: none;
  }
  .folded {
    padding-block: var(--ha-space-1) var(--ha-space-3);
    padding-inline: 48px var(--ha-space-4);
  }
  [aria-live]:not(:has(*)) {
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
  .offer {
    flex-wrap: wrap;
  }
  .offer > .grow {
    min-width: min-content;
  }
  .aside,
  .outlook {
    padding-inline-start: var(--ha-space-2);
    border-inline-start: 2px solid var(--divider-color);
  }
  .outlook {
    border-color: var(--warning-color);
  }
  .amount {
    text-align: end;
  }
  .shares .pair > :first-child {
    flex: 1 1 0;
  }
  .shares .amount {
    display: grid;
    flex: 0 1 50%;
    grid-template-columns: 1fr 3em;
    align-items: center;
  }
  .split {
    display: flex;
    height: 10px;
    margin-bottom: var(--ha-space-1);
    overflow: hidden;
    border-radius: var(--ha-border-radius-pill);
  }
  .legend {
    justify-content: flex-start;
  }
  .legend i {
    width: 10px;
    height: 10px;
    border-radius: 2px;
  }
  .holds,
  .latest {
    background: var(--primary-color);
  }
  .imbalance {
    background: var(--warning-color);
  }
  .weak_cell {
    background: var(--error-color);
  }
  .wear,
  .first {
    background: var(--disabled-text-color);
  }
  .soh.first {
    stroke: var(--disabled-text-color);
  }
  figure {
    margin: 12px 14px 24px 36px;
    direction: ltr;
  }
  figure > svg {
    display: block;
    width: 100%;
    height: 130px;
    overflow: visible;
  }
  .row > .chip {
    flex: 0 1 auto;
    max-width: 50%;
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
  .action.confirm {
    --tone: var(--error-color);
    color: var(--ha-color-on-danger-normal, var(--error-color));
  }
  dialog {
    box-sizing: border-box;
    width: 400px;
    padding: var(--ha-space-6);
    border: none;
    border-radius: var(--ha-border-radius-3xl);
    background: var(--card-background-color);
    color: inherit;
  }
  dialog::backdrop {
    background: rgb(0 0 0 / 50%);
  }
  dialog p {
    margin-block: var(--ha-space-3) var(--ha-space-5);
  }
  dialog form {
    display: flex;
    flex-wrap: wrap;
    justify-content: end;
    gap: var(--ha-space-2);
  }
`});function F5(M){let{calibration:C,calibrated:H,reserve:V,summary:L}=M,r=C?a`<h3>${o("calibration")}</h3>
        ${l(!L.includes(C.message)&&C.message)}
        ${l(o(`calibration_${C.kind}`,{soc:String(C.soc_percent)}))}`:l(H?.message);return a`${C||H?B("info",r,w2):A}
  ${V?B("info",l(V.message),v2):A}`}var R5=m(()=>{"use strict";F();k();D();w()});var I1,e2=m(()=>{"use strict";k();I1=T`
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
  .usual {
    fill: var(--secondary-text-color);
    opacity: 0.15;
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
    vector-effect: non-scaling-stroke;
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
`});var h,U1,D5=m(()=>{"use strict";h={top:10,right:6,bottom:22,left:38},U1=class{constructor(C,H,V){this.width=V;this.past=H.points,this.start=this.past[0]?.time??0,this.future=H.forecast.map(r=>({...r,basis:"forecast"})),this.end=(this.future.at(-1)??this.past.at(-1))?.time??0;let L=[...this.past.flatMap(({low:r,high:e})=>[r,e]),...H.usual.map(({soh:r})=>r),(C.forecast?.limit??100)-4,(C.warranty?.soh??100)-4];this.bottom=Math.max(0,5*Math.floor(Math.min(...L)/5)),this.top=Math.max(102,...L)}x(C){let H=(C-this.start)/(this.end-this.start);return h.left+H*(this.width-h.left-h.right)}y(C){let H=(this.top-C)/(this.top-this.bottom);return h.top+H*(168-h.top-h.bottom)}line(C,H="soh"){return C.map(V=>`${this.x(V.time).toFixed(1)},${this.y(V[H]).toFixed(1)}`).join(" ")}dots(C){let H=new Map;for(let V of C){let L=Math.floor(this.x(V.time)/4);H.set(L,[...H.get(L)??[],V])}return[...H.values()].flatMap(V=>V.sort((L,r)=>L.soh-r.soh)[V.length>>1]??[])}band(C){return`${this.line(C,"high")} ${this.line([...C].reverse(),"low")}`}sohTicks(C){let H=this.top-this.bottom>60?20:10,V=[];for(let L=H*Math.floor(this.top/H);L>=this.bottom;L-=H)V.push({at:this.y(L),label:C.percent(L)});return V}timeTicks(C){let H=(this.end-this.start)*72/this.width,V=[],L;if(H<20*86400){let r=86400*Math.ceil(H/86400),e=this.start-this.start%86400+1.5*86400;for(let t=e;t<this.end;t+=r)V.push(t);L=t=>C.dayOfMonth(t)}else{let r=[1,2,3,6,12,24,36,60].find(t=>t*31557600/12>=H)??120,e=r*Math.floor(12*this.start/31557600/r);for(let t=e;Date.UTC(1970,t)<this.end*1e3;t+=r)V.push(Date.UTC(1970,t)/1e3);L=t=>r<12?C.month(t):C.year(t)}return V.map(r=>({at:this.x(r),label:L(r)})).filter(({at:r})=>r>=h.left&&r<this.width-72/3)}}});var K,E5,c1=m(()=>{"use strict";k();K=T`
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
  ul,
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
  .watch,
  .setup {
    --tone: var(--warning-color);
  }
  .replace {
    --tone: var(--error-color);
  }
  .grow {
    flex: 1;
    min-width: 0;
    overflow-wrap: break-word;
  }

  .quiet,
  .minor {
    color: var(--secondary-text-color);
  }
  .minor {
    font-size: var(--ha-font-size-s);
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
  .row[aria-expanded="true"] > .icon:last-child {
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
  .badge,
  .chip,
  .notice,
  .action {
    background: color-mix(in srgb, var(--tone) 14%, transparent);
  }
  :is(.badge, .chip, .notice) > .icon {
    color: var(--tone);
  }
`,E5=T`
  :host,
  ha-card {
    height: 100%;
  }
  ha-card {
    overflow: hidden;
  }
  /* On the integration's own page, Home Assistant may not have loaded its card. */
  ha-card:not(:defined) {
    display: block;
    border: 1px solid var(--divider-color);
    border-radius: var(--ha-card-border-radius, var(--ha-border-radius-lg));
    background: var(--card-background-color);
  }
  header > .grow {
    /* The status moves below a name or an activity that would break beside it. */
    flex-basis: min-content;
    max-width: calc(100% - 40px - var(--ha-space-3));
  }
  header {
    display: flex;
    flex-wrap: wrap;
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
`});function N5(M,C){return c`<path class="warning" d="M${M} ${C-9}l5 9h-10z" />`}var R3,_5,D3,$5,h1,_,W5=m(()=>{"use strict";k();s1();M2();e2();D();D5();c1();w();R3=3,_5=4,D3={ArrowLeft:-1,ArrowDown:-1,ArrowRight:1,ArrowUp:1,PageDown:-10,PageUp:10,Home:-1e3,End:1e3},$5=16,h1=168-h.bottom,_=class extends b{constructor(){super(...arguments);this.width=0;this.observer=new ResizeObserver(([H])=>{requestAnimationFrame(()=>this.width=Math.floor(H?.contentRect.width??0))})}connectedCallback(){super.connectedCallback(),this.observer.observe(this)}disconnectedCallback(){super.disconnectedCallback(),this.observer.disconnect()}willUpdate(H){this.hidden=this.history.points.length<R3,(H.size>1||!H.has("cursor"))&&(this.plot=new U1(this.battery,this.history,this.width))}render(){let{cursor:H,plot:V,width:L}=this,r=H??V.past.at(-1);if(this.hidden||!r)return A;let e=this.describe(r),t=V.x(r.time)>L/2;return a`<div
        class="plot"
        role="slider"
        tabindex="0"
        aria-label=${o("chart")}
        aria-valuenow=${Math.round(100*(r.time-V.start)/(V.end-V.start))}
        aria-valuetext=${e.join(". ")}
        @pointerdown=${this.point}
        @pointermove=${this.point}
        @pointerleave=${this.leave}
        @blur=${this.leave}
        @keydown=${this.press}
      >
        <svg height=${168} aria-hidden="true">
          ${L?D1([V],()=>this.draw()):A}
          ${H?this.drawCursor(H):A}
        </svg>
        ${H?a`<div class="tip ${t?"left":"right"}">
                ${e.map(i=>l(i))}
              </div>`:A}
      </div>
      ${this.renderLegend()}`}renderLegend(){let{measurements:H,usual:V,warnings:L}=this.history,r=[["estimate",!0,c`<rect class="band" width="16" height="10" /><path class="soh" d="M0 5h16" />`],["basis_measured",H.length,c`<circle class="measurement" cx="8" cy="5" r="2.5" />`],["usual",V.length,c`<rect class="usual" width="16" height="10" />`],["forecast",this.plot.future.length,c`<path class="soh ahead" d="M0 5h16" />`],["warning",L.length,N5(8,10)]];return a`<div class="legend minor" aria-hidden="true">
      ${r.map(([e,t,i])=>t?a`<span><svg width="16" height="10">${i}</svg>${o(e)}</span>`:A)}
    </div>`}draw(){let{battery:H,format:V,history:L,plot:r,width:e}=this,t=e-h.right,{forecast:i,warranty:d}=H,n=(x,Z,u,y)=>c`
      <path class="limit" d="M${h.left} ${r.y(Z)}H${u}" />
      <text x=${h.left+4} y=${r.y(Z)+(y?-4:12)}>${x} ${V.percent(Z)}</text>`,p=d?Math.min(t,r.x(d.ends)):0,v=d&&i?r.y(d.soh)-r.y(i.limit):1/0;return c`
      ${r.sohTicks(V).map(({at:x,label:Z})=>c`
        <path class="grid" d="M${h.left} ${x}H${t}" />
        <text x=${h.left-6} y=${x+4} text-anchor="end">${Z}</text>`)}
      ${r.timeTicks(V).map(({at:x,label:Z})=>c`
        <path class="grid" d="M${x} ${h1}v4" />
        <text x=${x} y=${163} text-anchor="middle">${Z}</text>`)}
      <path class="grid" d="M${h.left} ${h1}H${t}" />
      <svg width=${e} height=${h1}>
        <polygon class="usual" points=${r.band(L.usual)} />
        <polygon class="band" points=${r.band(r.past)} />
        <polygon class="band ahead" points=${r.band(r.future)} />
        ${r.dots(L.measurements).map(({time:x,soh:Z})=>c`<circle class="measurement" cx=${r.x(x)} cy=${r.y(Z)} r="1.5" />`)}
        <polyline class="soh" points=${r.line(r.past)} />
        <polyline class="soh ahead" points=${r.line(r.future)} />
      </svg>
      ${i?n(o("end_of_life"),i.limit,t,v>=0||v<-$5):A}
      ${d&&p>h.left?n(o("warranty"),d.soh,p,v<0||v>$5):A}
      ${L.warnings.map(({time:x})=>N5(Math.max(h.left,r.x(x)),h1))}`}drawCursor({time:H,soh:V}){let L=this.plot.x(H);return c`<path class="cursor" d="M${L} ${h.top}V${h1}" />
      <circle class="spot" cx=${L} cy=${this.plot.y(V)} r="4" />`}describe({time:H,soh:V,low:L,high:r,basis:e}){let{format:t,history:i,plot:d}=this,n=v=>Math.abs(d.x(v.time)-d.x(H))<=_5,p=e==="forecast";return[`${p?t.month(H):t.day(H)}: ${t.percent(V,p?0:1)}`,o("likely",{range:t.percentRange(L,r)}),p?o("forecast"):o(`basis_${e}`),...i.warnings.filter(n).map(({title:v})=>`${o("warning")}: ${v}`)]}moveTo(H,V=()=>!0){let{plot:L}=this,r=t=>Math.abs(L.x(t.time)-H),e=[...L.past,...L.future.slice(1)].filter(V);e.length&&(this.cursor=e.reduce((t,i)=>r(i)<r(t)?i:t))}point(H){this.moveTo(H.clientX-this.getBoundingClientRect().left)}leave(H){H instanceof PointerEvent&&H.pointerType==="touch"||(this.cursor=void 0)}press(H){H.key==="Escape"&&(this.cursor=void 0);let V=D3[H.key],L=this.cursor??this.plot.past.at(-1);!V||!L||(H.preventDefault(),this.cursor=L,this.moveTo(this.plot.x(L.time)+V*_5,({time:r})=>(r-L.time)*V>0))}};_.styles=[K,I1],s([O({attribute:!1})],_.prototype,"battery",2),s([O({attribute:!1})],_.prototype,"history",2),s([O({attribute:!1})],_.prototype,"format",2),s([R()],_.prototype,"width",2),s([R()],_.prototype,"cursor",2),_=s([U("battery-health-chart")],_)});function I5(M,C){return a`<dialog
    role="alertdialog"
    aria-labelledby="question"
    aria-describedby="consequence"
    @close=${V=>{C(V.target.returnValue==="yes")}}
  >
    <h3 id="question">${o(`${M}_question`)}</h3>
    <p id="consequence">${o(`${M}_consequence`)}</p>
    <form method="dialog">
      <button class="action">${o(`${M}_no`)}</button>
      <button class="action confirm" value="yes">${o(`${M}_yes`)}</button>
    </form>
  </dialog>`}function U5({check:M,may_control:C},H,V){if(!M?.latest)return A;let{heading:L,kind:r,message:e,next:t,running:i,until:d}=M.latest,n=d?o("until",{time:H.clock(Date.parse(d)/1e3)}):o("step_waits"),p=a`<button
    class="action"
    @click=${()=>{V("cancel_check",r)}}
  >
    ${o("cancel")}
  </button>`,v=a`<div class="offer">
      <h3 class="grow">${L}</h3>
      ${i&&C?p:A}
    </div>
    ${l(e)} ${l(i&&n,"minor")} ${l(t,"minor")}`;return B(i?"info":"watch",v,Q1)}function G5({check:M,may_control:C,online:H},V){if(!M||!C||M.latest?.running)return A;let L=r=>a`<div class="offer">
      <div class="grow">
        <h3>${M.names[r]}</h3>
        ${l(o(`check_${r}_help`),"minor")}
      </div>
      <button
        class="action"
        aria-label="${o("start")}: ${M.names[r]}"
        ?disabled=${!H}
        @click=${()=>{V("start_check",r)}}
      >
        ${o("start")}
      </button>
    </div>`;return I(Q1,o("check"),a`${L("quick")} ${l(M.outlook,"outlook")} ${L("capacity")}
    ${l(o("check_note"),"minor")}`)}var Q5=m(()=>{"use strict";F();k();D();w()});var G1,z5=m(()=>{"use strict";G1=class{constructor({first:C,latest:H}){let V=[C,H].flatMap(r=>r?[...r.counted,...r.inferred]:[]),L=V.map(([,r])=>r/.2);this.right=Math.max(100,...V.map(([r])=>r)),this.bottom=Math.floor(Math.min(...L)),this.top=Math.floor(Math.max(...L))+1}x(C){return 100*C/this.right}y(C){return 100*(this.top-C/.2)/(this.top-this.bottom)}line(C){return C.map(([H,V])=>`${this.x(H).toFixed(1)},${this.y(V).toFixed(1)}`).join(" ")}voltTicks(C){return Array.from({length:this.top-this.bottom+1},(H,V)=>{let L=(this.bottom+V)*.2;return{at:this.y(L),label:C.quantity(L,"V",1)}})}chargeTicks(C){return[0,25,50,75,100].map(H=>({at:this.x(H),label:C.percent(H)}))}}});function K5(M,C,H){let{hints:V,measurement:L}=M;if(!C&&!L&&!V.length)return A;let r=L?a`<section>
        ${l(o("measured",{soh:H.percent(L.soh),date:H.day(L.time)}))}
        ${l(o("method",{method:L.method}),"minor")}
      </section>`:A,e=a`<section>
    <h3>${o("hints")}</h3>
    ${V.map(t=>l(t,"quiet"))}
  </section>`;return I(s2,o("evidence"),a`${r} ${C?E3(C,H):A}
    ${i2(M)?A:o2(M,H)}
    ${V.length?e:A}`)}function i2({loss:M}){return!!(M&&M.imbalance+M.weak_cell)}function o2({health:M,loss:C},H){if(!M||!C)return A;let L=[["holds",M.soh],["imbalance",C.imbalance],["weak_cell",C.weak_cell],["wear",C.wear]].filter(([,r])=>r);return a`<div>
    <div class="split" aria-hidden="true">
      ${L.map(([r,e])=>a`<span class=${r} style=${L1({flex:e})}></span>`)}
    </div>
    <div class="legend minor">
      ${L.map(([r,e])=>a`<span><i class=${r}></i>${o(`loss_${r}`)} ${H.percent(e)}</span>`)}
    </div>
    ${l(Math.round(M.soh)+C.imbalance>100&&o("loss_above_rating"),"minor")}
  </div>`}function E3(M,C){let H=new G1(M),V=["first","latest"].flatMap(r=>{let e=M[r];return e?[{kind:r,curve:e}]:[]}),L=(r,{counted:e,inferred:t})=>c`
    <polyline class="soh ${r}" points=${H.line(e)} />
    <polyline class="soh ahead ${r}" points=${H.line([...e.slice(-1),...t])} />`;return a`<section>
    <h3>${o("curve")}</h3>
    <figure>
      <svg role="img" aria-label=${o("curve")}>
        ${H.voltTicks(C).map(({at:r,label:e})=>c`
          <line class="grid" x2="100%" y1="${r}%" y2="${r}%" />
          <text x="-6" y="${r}%" dy="4" text-anchor="end">${e}</text>`)}
        ${H.chargeTicks(C).map(({at:r,label:e})=>c`<text x="${r}%" y="100%" dy="16" text-anchor="middle">${e}</text>`)}
        <svg viewBox="0 0 100 100" preserveAspectRatio="none">
          ${V.map(({kind:r,curve:e})=>L(r,e))}
        </svg>
      </svg>
    </figure>
    <div class="legend minor">
      ${V.map(({kind:r,curve:e})=>a`<span
            ><i class=${r}></i>${o(`curve_${r}`,{date:C.day(e.time)})}</span
          >`)}
    </div>
    ${l(o("curve_help"),"minor")}
  </section>`}var q5=m(()=>{"use strict";F();k();$1();z5();D();w()});function j5(M,C){return a`<div class="pair"><span>${M}</span><span class="amount">${C}</span></div>`}function X5({advice:M,causes:C,forecast:H},V){if(!C.length)return A;let L=H?.fade_per_year??0;return I(B2,o("ageing"),a`${l(L>0&&o(H?.speeding_up?"fade_growing":"fade",{points:V.number(L,1)}))}
      <div class="shares">
        ${C.map(([r,e])=>j5(r,[z(e),V.percent(e)]))}
      </div>
      ${l(o("ageing_help"),"minor")} ${l(M)}`)}function Y5({methods:M},C){let H=({name:V,value:L,unit:r,precision:e,help:t})=>a`${j5(V,typeof L=="number"?C.quantity(L,r,e):L)}
    ${l(t,"minor aside")}`;return I(c2,o("methods"),a`${M.map(({name:V,help:L,reason:r,figures:e})=>a`<section>
          <h3>${V}</h3>
          ${l(L,"minor")} ${l(r)} ${e.map(H)}
        </section>`)}`)}var J5=m(()=>{"use strict";F();k();D();w()});var $3,N3,W3,o1,a2=m(()=>{"use strict";$3={comma_decimal:"en-US",decimal_comma:"de",space_comma:"fr",quote_decimal:"de-CH",none:"en-US"},N3={DMY:"en-GB",MDY:"en-US",YMD:"sv"},W3={12:"h12",24:"h23"},o1=class{constructor(C){this.hass=C}number(C,H=0){let{language:V,number_format:L}=this.hass.locale,r=L==="system"?void 0:$3[L]??V;return(Number(C.toFixed(H))||0).toLocaleString(r,{minimumFractionDigits:H,maximumFractionDigits:H,useGrouping:L!=="none"})}percent(C,H=0){let V=/\s/.test(1 .toLocaleString(this.hass.locale.language,{style:"percent"}));return`${this.number(C,H)}${V?"\xA0":""}%`}percentRange(C,H){return`${this.number(C)}\u2013\u2060${this.percent(H)}`}quantity(C,H,V){return H==="%"?this.percent(C,V):this.number(C,V)+(H?`\xA0${H}`:"")}day(C){let H=N3[this.hass.locale.date_format];return this.date(C,{dateStyle:H?"short":"medium"},H)}month(C){return this.date(C,{year:"numeric",month:"short",timeZone:"UTC"})}year(C){return this.date(C,{year:"numeric",timeZone:"UTC"})}dayOfMonth(C){return this.date(C,{month:"short",day:"numeric",timeZone:"UTC"})}clock(C){let H=W3[this.hass.locale.time_format];return this.date(C,{hour:"numeric",minute:"2-digit",hourCycle:H})}date(C,H,V){let{language:L,date_format:r,time_zone:e}=this.hass.locale,t=e==="server"?this.hass.config.time_zone:void 0;return V??=r==="system"?void 0:L,new Date(C*1e3).toLocaleString(V,{timeZone:t,...H})}}});function C3(M,C){let{capacity_kwh:H,cycles:V,forecast:L,health:r}=M;if(H===null||!r)return[];let e=i=>C.quantity(i,"kWh",i<100?1:0),t=[{name:o("capacity"),value:e(H),note:o("of_rated",{rated:e(M.rated_kwh)}),help:o("capacity_help")}];if(L&&t.push({name:o("end_of_life"),...G3(r,L,C),help:o("end_of_life_help",{limit:C.percent(L.limit)})}),V){let{count:i,since:d}=V;t.push({name:o("cycles"),value:C.number(i),note:d===null?o("in_all"):o("cycles_since",{date:C.month(d)}),help:o("cycles_help")})}return t}function G3(M,{expected:C,early:H,late:V,limit:L},r){let e=o("below",{soh:r.percent(L)});if(M.soh<=L){let n=C===null?e:o("reached_by",{date:r.month(C)});return{value:o(M.high<L?"reached":"likely_reached"),note:n}}if(C===null||H===null)return{value:o("not_in_sight"),note:e};let i=C-M.time<U3?r.month(C):r.year(C),d=r.year(H);return V===null?{value:i,note:o("or_later",{date:d})}:{value:i,note:d===r.year(V)?e:`${d}\u2013${r.year(V)}`}}var I3,U3,H3=m(()=>{"use strict";w();I3=365.25*86400,U3=2*I3});function A2({check:M,online:C,mode:H}){return M?.latest?.running?M.latest.heading:C?H?o(`mode_${H}`):"":o("offline")}function V3(M,C){return a`<header class=${M.status}>
    <span class="badge">${S(x2)}</span>
    <div class="grow">
      <h2>${C}</h2>
      ${l(A2(M),"minor")}
    </div>
    ${W1(M.status)}
  </header>`}function L3(M,C){let{repairs:H,summary:V}=M,L=C?a`<a href="/config/repairs">${o("repairs")}</a>`:l(o("ask_admin"),"minor");return a`${l(V,"summary")}
  ${H.length?B("setup",[H.map(r=>a`<h3>${r}</h3>`),L]):A}`}function M3(M,C,H){let{dated:V,entered:L,health:r,reported_soh:e,usual_source:t}=M;if(!r)return A;let i=e!==null&&Math.abs(e-r.soh)>=Q3,d=[o("soh_help"),t].filter(Boolean).join(" ");return a`<div class="headline">
      <p class="figure">${C.percent(r.soh)}</p>
      <div class="grow">
        <h3>${V?o("soh_on",{date:C.day(r.time)}):o("soh")}</h3>
        <p class="minor">
          ${o(`basis_${L?"entered":r.basis}`)} ·
          ${o("likely",{range:C.percentRange(r.low,r.high)})}
        </p>
        ${l(i&&o("claims",{soh:C.percent(e)}),"minor")}
      </div>
      <button
        class="ask"
        aria-label=${o("explain")}
        aria-expanded=${H.shown===d}
        @click=${()=>{H.toggle(d)}}
      >
        ${S(h2)}
      </button>
    </div>
    ${l(H.shown===d&&d,"quiet")}`}function r3(M,C,H){let V=C3(M,C);return V.length?a`<div class="facts">
      ${V.map(L=>a`<button
            aria-expanded=${H.shown===L.help}
            @click=${()=>{H.toggle(L.help)}}
          >
            <span class="minor term">${L.name}</span>
            <span class="value">${L.value}</span>
            <span class="minor">${L.note}</span>
          </button>`)}
    </div>
    ${l(V.some(L=>L.help===H.shown)&&H.shown,"quiet")}`:A}function e3({backfill:M,health:C,online:H},V){let L=r=>B("info",[o("backfill",{done:V.percent(r)}),z(r)],O2);return a`${H||!C?A:B("info",o("offline_help"),f2)}
  ${M===null?A:L(M)}`}function t3(M,C,H){return a`${M.warnings.map(({severity:V,title:L,message:r,raised_at:e},t)=>B(z3[V],a`<details ?open=${t===0&&!H}>
        <summary>
          <h3 class="grow">${L}</h3>
          ${S(M1)}
        </summary>
        ${l(r)} ${l(o("since",{date:C.day(e)}),"minor")}
      </details>`))}`}var Q3,z3,d2=m(()=>{"use strict";F();k();H3();D();w();Q3=2,z3={info:"info",warning:"watch",critical:"replace"}});var q3,P,i3=m(()=>{"use strict";F();k();s1();b5();B5();T5();R5();W5();e2();Q5();q5();J5();a2();d2();S1();D();c1();w();q3=3600,P=class extends b{constructor(){super(...arguments);this.compact=!1;this.sending=!1;this.following=!1;this.act=(H,V)=>{V==="capacity"?this.asked=H:this.run(H,V)};this.answer=H=>{H&&this.asked&&this.run(this.asked,"capacity"),this.asked=void 0}}willUpdate(H){H.has("entryId")&&(this.history=this.error=this.asked=void 0);let V=H.get("battery")?.check?.latest;H.has("battery")&&V?.running!==this.battery.check?.latest?.running&&(this.error=void 0);let L=`${this.entryId} ${this.hass.locale.language} ${this.battery.revision}`;!this.compact&&L!==this.requested&&this.loadHistory(L)}updated(H){H.has("asked")&&this.renderRoot.querySelector("dialog")?.showModal();let V=H.has("error")&&this.error,L=H.get("battery")?.check?.latest,r=H.has("battery")&&L?.running!==this.battery.check?.latest?.running;if(V||r&&this.following){this.following=!1;let e=this.renderRoot.querySelector(".answer");e?.focus({preventScroll:!0}),e?.scrollIntoView({block:"center"})}}render(){let{battery:H,compact:V,error:L,hass:r}=this,e=new o1(r);return a`<div class="glance">
        ${L3(H,r.user?.is_admin??!1)}
        <div class="answer" tabindex="-1" aria-live="polite">
          ${L?a`<div role="alert">${B("replace",l(L))}</div>`:A}
          ${U5(H,e,this.act)}
        </div>
        ${e3(H,e)}
        ${H.status==="setup"?A:this.renderFigures(e)}
        ${t3(H,e,V)} ${V?A:F5(H)}
      </div>
      ${V?A:this.renderFolds(e)}
      ${this.asked?I5(this.asked,this.answer):A}`}renderFigures(H){let{battery:V,history:L}=this,r={shown:this.help,toggle:i=>this.help=i===this.help?void 0:i},e=M3(V,H,r);if(this.compact)return e;let t=a`<battery-health-chart
      .battery=${V}
      .history=${L}
      .format=${H}
    ></battery-health-chart>`;return a`${e} ${i2(V)?o2(V,H):A}
    ${r3(V,H,r)} ${L?t:A}`}renderFolds(H){let{battery:V,history:L}=this,r=[K5(V,L?.curves??null,H),X5(V,H)],e={place:this.cell,choose:t=>this.cell=t};return a`<div class="folds">
      ${V.status==="setup"?A:r}
      ${y5(V,L?.cells??null,e,H)} ${Y5(V,H)}
      ${G5(V,this.act)}
      <button class="row" @click=${this.openReport}>
        ${S(S2)}<span class="grow">${o("report")}</span>
        ${S(y2)}
      </button>
    </div>`}async loadHistory(H){this.requested=H;try{let V={type:`${g}/history`,config_entry_id:this.entryId,language:this.hass.locale.language},L=await this.hass.callWS(V);this.requested===H&&(this.history=L)}catch{this.requested=void 0}}async openReport(){let H=window.open("","_blank"),V=await this.send({type:"auth/sign_path",path:`/api/${g}/report/${this.entryId}?language=${this.hass.locale.language}`,expires:q3});V?(H??window).location.assign(this.hass.hassUrl(V.path)):H?.close()}async run(H,V){this.sending||(this.sending=this.following=!0,await this.send({type:"call_service",domain:g,service:H,service_data:{config_entry_id:this.entryId,...H==="start_check"&&{check:V}}}),this.sending=!1)}async send(H){this.error=void 0;try{return await this.hass.callWS(H)}catch(V){this.error=await g5(this.hass,V);return}}};P.styles=[K,I1,P5,w5],s([O({attribute:!1})],P.prototype,"hass",2),s([O({attribute:!1})],P.prototype,"battery",2),s([O({attribute:!1})],P.prototype,"entryId",2),s([O({type:Boolean})],P.prototype,"compact",2),s([R()],P.prototype,"history",2),s([R()],P.prototype,"error",2),s([R()],P.prototype,"help",2),s([R()],P.prototype,"asked",2),s([R()],P.prototype,"cell",2),P=s([U("battery-health-battery")],P)});var j3,X3,a1,p2=m(()=>{"use strict";S1();w();j3=2e3,X3=6e4,a1=class{constructor(C){this.host=C;this.refusals=0;C.addController(this)}hostConnected(){this.follow()}hostDisconnected(){this.follow()}follow(){let{hass:C,isConnected:H}=this.host,V=H&&C?.connected&&C.config.components.includes(g),L=V?C.locale.language:void 0;L!==this.language&&(C?.connected&&this.subscription?.then(r=>r?.()).catch(()=>{}),clearTimeout(this.retry),this.language=L,this.subscription=V?this.subscribe(C):void 0)}subscribe(C){let H=new Map,V=e=>{for(let[t,i]of Object.entries(e))i?H.set(t,i):H.delete(t);this.batteries=new Map(H),this.refusals=0,this.host.requestUpdate("feed")},L={type:`${g}/subscribe`,language:C.locale.language},r=f5(C).then(()=>C.connection.subscribeMessage(V,L,{resubscribe:!1})).catch(()=>{this.subscription===r&&this.retryLater(C)});return r}retryLater(C){let H=Math.min(X3,j3*2**this.refusals++);this.retry=setTimeout(()=>this.subscription=this.subscribe(C),H),this.host.requestUpdate("feed")}}});function o3(M,C){let H=M.entities[C];if(!(H?.platform!==g||!H.device_id))return M.devices[H.device_id]?.config_entry_id??void 0}var m2,Y3,J3,q,a3=m(()=>{"use strict";F();k();s1();r2();i3();p2();a2();d2();S1();D();c1();w();m2="battery-health-card",Y3=["config","locale","user"],J3={config_entry_id:"battery",compact:"compact"},q=class extends b{constructor(){super(...arguments);this.config={};this.feed=new a1(this)}static getConfigForm(){return{schema:[{name:"config_entry_id",selector:{config_entry:{integration:g}}},{name:"name",selector:{text:{}}},{name:"compact",selector:{boolean:{}}}],computeLabel:({name:H})=>o(J3[H]??"name"),computeHelper:({name:H})=>H==="config_entry_id"?o("battery_help"):void 0}}static getStubConfig(H){let V=Object.keys(H.entities).map(L=>o3(H,L)).find(Boolean);return V?{config_entry_id:V}:{}}setConfig(H){let V={config_entry_id:"string",name:"string",compact:"boolean"};for(let[L,r]of Object.entries(V)){let e=H[L];if(e!=null&&typeof e!==r)throw new Error(`${L} must be a ${r}`)}this.config=H}getCardSize(){return this.config.compact?3:11}getGridOptions(){return{columns:12,min_columns:9,rows:"auto"}}shouldUpdate(H){this.feed.follow();let V=H.get("hass");return H.size>1||!V||Y3.some(L=>V[L]!==this.hass?.[L])}render(){return this.hass?a`<ha-card>${this.renderContent(this.hass)}</ha-card>`:A}renderContent(H){let{batteries:V}=this.feed;if(!V){let i=H.config.state==="RUNNING"&&!H.config.components.includes(g),d=this.feed.refusals?"refused":"loading";return this.renderAbsence(o(i?"none":d),i)}let{config_entry_id:L,name:r}=this.config;if(!L&&V.size>1)return this.renderComparison(H,V);let e=L||[...V.keys()][0];if(!e)return this.renderAbsence(o("none"),!0);let t=V.get(e);if(!t)return this.renderAbsence(o("removed"),!1);if(t.stopped){let{stopped:i}=t;return this.renderAbsence(o(`stopped_${i}`),i!=="starting",t.name)}return a`${V3(t,r||t.name)}${this.renderBattery(H,e,t)}`}renderBattery(H,V,L){return a`<battery-health-battery
      .hass=${H}
      .entryId=${V}
      .battery=${L}
      ?compact=${this.config.compact}
    ></battery-health-battery>`}renderAbsence(H,V,L=o("title")){let r=a`<a href="/config/integrations/integration/${g}">${o("settings")}</a>`;return a`<header class="absent">
      <span class="badge">${S(Z2)}</span>
      <div class="grow">
        <h2>${this.config.name||L}</h2>
        <p class="quiet" role="status">
          ${H} ${V&&this.hass?.user?.is_admin?r:A}
        </p>
      </div>
    </header>`}renderComparison(H,V){let L=e=>(e.stopped?void 0:e.priority?.rank)??Number.MAX_SAFE_INTEGER,r=[...V].sort(([,e],[,t])=>L(e)-L(t));return a`<header>
        <div class="grow">
          <h2>${this.config.name||o("title")}</h2>
          ${l(o("order"),"minor")}
        </div>
      </header>
      <ol>
        ${_1(r,([e])=>e,([e,t],i)=>a`<li>${this.renderRow(H,e,t,i+1)}</li>`)}
      </ol>`}renderRow(H,V,L,r){if(L.stopped)return a`<div class="row">
        <span class="place">–</span>
        <span class="grow">
          <b>${L.name}</b><span class="minor">${o(`stopped_${L.stopped}`)}</span>
        </span>
      </div>`;let e=this.unfolded===V,{check:t,priority:i,status:d}=L,n=d==="setup"?null:L.health,p=[A2(L),!this.config.compact&&n&&i?.reason];return a`<button
        class="row ${d}"
        aria-expanded=${e}
        @click=${()=>this.unfolded=e?void 0:V}
      >
        <span class="place">${r}</span>
        <span class="grow">
          <span class="line">
            <b class="grow">${L.name}</b>${W1(d)}
            <b>${n?new o1(H).percent(n.soh):A}</b>
          </span>
          ${z(n?.soh??0)}
          <span class="minor">${p.filter(Boolean).join(" \xB7 ")}</span>
          ${e||!t?.latest?A:a`<span>${t.latest.message}</span>`}
        </span>
        ${S(M1)}
      </button>
      ${e?this.renderBattery(H,V,L):A}`}};q.styles=[K,E5],s([O({attribute:!1})],q.prototype,"hass",2),s([O({attribute:!1})],q.prototype,"config",2),s([R()],q.prototype,"unfolded",2),q=s([U(m2)],q);(window.customCards??=[]).push({type:m2,get name(){return o("title")},get description(){return o("description")},preview:!0,getEntitySuggestion(M,C){let H=o3(M,C);return H?{config:{type:`custom:${m2}`,config_entry_id:H}}:null}})});var A3={};m3(A3,{Panel:()=>j});var C0,j,d3=m(()=>{"use strict";F();k();s1();M2();r2();a3();p2();D();c1();w();C0=T`
  header {
    display: flex;
    align-items: center;
    gap: var(--ha-space-3);
    height: var(--header-height);
    padding: 0 var(--ha-space-4);
    border-bottom: var(--app-header-border-bottom);
    background: var(--app-header-background-color);
    color: var(--app-header-text-color);
  }
  header button {
    display: grid;
    padding: var(--ha-space-3);
    margin-inline-start: calc(-1 * var(--ha-space-3));
  }
  h1 {
    font-size: var(--ha-font-size-xl);
    font-weight: var(--ha-font-weight-normal);
  }
  main {
    display: flex;
    flex-wrap: wrap;
    align-items: flex-start;
    justify-content: center;
    gap: var(--ha-space-4);
    padding: var(--ha-space-4) var(--ha-space-2);
  }
  battery-health-card {
    flex: 0 1 500px;
    min-width: 0;
  }
`,j=class extends b{constructor(){super(...arguments);this.narrow=!1;this.feed=new a1(this)}render(){this.feed.follow();let H=new URLSearchParams(location.search).get("battery"),V=[...this.feed.batteries?.keys()??[]];V.sort((r,e)=>+(e===H)-+(r===H));let L=V.length?V:[void 0];return a`<header>
        ${this.narrow||this.hass?.dockedSidebar==="always_hidden"?this.renderMenu():A}
        <h1>${o("title")}</h1>
      </header>
      <main>
        ${_1(L,r=>r,r=>a`<battery-health-card
              .hass=${this.hass}
              .config=${D1([r],()=>({config_entry_id:r}))}
            ></battery-health-card>`)}
      </main>`}renderMenu(){let H=()=>this.dispatchEvent(new Event("hass-toggle-menu",{bubbles:!0,composed:!0})),V=this.hass?.localize("ui.sidebar.sidebar_toggle");return a`<button aria-label=${V??A} @click=${H}>${S(k2)}</button>`}};j.styles=[K,C0],s([O({attribute:!1})],j.prototype,"hass",2),s([O({attribute:!1})],j.prototype,"narrow",2),j=s([U("battery-health-panel")],j)});var H0=["home-assistant","hc-main"].map(M=>customElements.whenDefined(M));Promise.race(H0).then(async()=>{customElements.get("battery-health-card")||await Promise.resolve().then(()=>(d3(),A3))});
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

lit-html/directives/guard.js:
lit-html/directives/class-map.js:
lit-html/directives/style-map.js:
  (**
   * @license
   * Copyright 2018 Google LLC
   * SPDX-License-Identifier: BSD-3-Clause
   *)

lit-html/directive-helpers.js:
  (**
   * @license
   * Copyright 2020 Google LLC
   * SPDX-License-Identifier: BSD-3-Clause
   *)
*/
